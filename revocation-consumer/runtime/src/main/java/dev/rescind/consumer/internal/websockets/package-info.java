/** Internal. What WebSockets Next needs beyond the handling that every socket gets. */
@NullMarked
package dev.rescind.consumer.internal.websockets;

import org.jspecify.annotations.NullMarked;
