/** A service with a channel of each shape, on a real broker. */
@NullMarked
package dev.rescind.consumer.messaging;

import org.jspecify.annotations.NullMarked;
