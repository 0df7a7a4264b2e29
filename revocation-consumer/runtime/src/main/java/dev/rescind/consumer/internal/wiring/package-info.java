/** Internal. Makes beans of the core's parts, and starts, stops and measures them. */
@NullMarked
package dev.rescind.consumer.internal.wiring;

import org.jspecify.annotations.NullMarked;
