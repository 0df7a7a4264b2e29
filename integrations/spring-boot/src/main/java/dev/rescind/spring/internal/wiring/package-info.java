/** Internal. The engine's beans, its start and its stop. */
@NullMarked
package dev.rescind.spring.internal.wiring;

import org.jspecify.annotations.NullMarked;
