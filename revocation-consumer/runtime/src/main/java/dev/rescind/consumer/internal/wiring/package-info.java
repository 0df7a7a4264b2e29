/** Internal. Makes beans of the plain-Java parts, starts and stops them, and reports on them through health and metrics. */
@NullMarked
package dev.rescind.consumer.internal.wiring;

import org.jspecify.annotations.NullMarked;
