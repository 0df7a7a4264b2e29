/** Internal. Readiness, health and metrics. */
@NullMarked
package dev.rescind.spring.internal.actuator;

import org.jspecify.annotations.NullMarked;
