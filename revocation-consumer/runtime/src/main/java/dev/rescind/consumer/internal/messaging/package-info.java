/** Internal. Binds contexts and proofs to Reactive Messaging: signs what a channel sends, and runs its handler as the sender's user. */
@NullMarked
package dev.rescind.consumer.internal.messaging;

import org.jspecify.annotations.NullMarked;
