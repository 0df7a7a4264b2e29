/** Internal. Turns an admitted token into a Quarkus identity, and back, whatever transport brought it. */
@NullMarked
package dev.rescind.consumer.internal.identity;

import org.jspecify.annotations.NullMarked;
