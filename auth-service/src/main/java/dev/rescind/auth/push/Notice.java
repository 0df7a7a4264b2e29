package dev.rescind.auth.push;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.rescind.auth.revocation.SecurityEvent;
import dev.rescind.auth.store.Digests;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * One thing to tell one subscriber. It is signed only when it is sent, so the queue holds no token.
 *
 * @param target {@code client:} or {@code receiver:}, and the id
 * @param session empty for a changed credential
 * @param cause the reason that the session ended, or who changed the credential
 * @param totpChange create or delete, for a second factor
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Notice(
        String id,
        String target,
        String user,
        String session,
        String cause,
        long time,
        @Nullable String totpChange) {
    static final String CLIENT = "client:";
    static final String RECEIVER = "receiver:";

    private static final long LONGEST_WAIT_SECONDS = 300;
    private static final long GIVE_UP_SECONDS = Duration.ofDays(1).toSeconds();
    private static final long GIVE_UP_ON_400_SECONDS = 600;

    /** The id comes from the event, so an event that is passed on twice is queued once. */
    static Notice of(SecurityEvent event, String target) {

        return new Notice(
                Digests.sha256(event.user() + " " + event.id() + " " + target),
                target,
                event.user(),
                event.session(),
                event.cause(),
                event.time(),
                event.totpChange());
    }

    /** The wait equals the notice's age, which doubles the gaps between tries without a stored count of them. */
    long secondsUntilRetry(long now) {
        return Math.max(1, Math.min(LONGEST_WAIT_SECONDS, now - time));
    }

    /**
     * Whether to stop trying after a failure. Even a 400 is tried again for a while, since RFC 8935 section 2.3 and
     * Back-Channel Logout section 2.8 also use it for faults that pass, such as an unknown key.
     */
    boolean isAbandonedAfter(int status, long now) {
        return now - time > (status == 400 ? GIVE_UP_ON_400_SECONDS : GIVE_UP_SECONDS);
    }
}
