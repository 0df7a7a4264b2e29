/** Shared among Rescind's modules, and not promised. Keeps work on the Vert.x context that it began on. */
@NullMarked
package dev.rescind.consumer.shared.vertx;

import org.jspecify.annotations.NullMarked;
