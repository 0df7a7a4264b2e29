package dev.rescind.auth.push;

import dev.rescind.auth.revocation.SecurityEvent;
import dev.rescind.auth.store.Digests;

/**
 * One thing to tell one subscriber. It is signed only when it is sent, so the queue holds no token.
 *
 * @param target {@code client:} or {@code receiver:}, and the id
 * @param session empty for a changed credential
 * @param cause the reason that the session ended, or who changed the credential
 */
public record Notice(String id, String target, String user, String session, String cause, long time) {
    static final String CLIENT = "client:";
    static final String RECEIVER = "receiver:";

    /** The id comes from the event, so an event that is passed on twice is queued once. */
    static Notice of(SecurityEvent event, String target) {

        return new Notice(
                Digests.sha256(event.user() + " " + event.id() + " " + target),
                target,
                event.user(),
                event.session(),
                event.cause(),
                event.time());
    }
}
