package dev.rescind.auth.mail;

import java.net.IDN;
import org.jspecify.annotations.Nullable;

/**
 * An entry of a shard's queue.
 *
 * @param address the IP address of the request that caused it
 */
record QueuedMail(
        String id,
        String kind,
        String user,
        String to,
        long time,
        long expires,
        @Nullable String address,
        boolean byAdmin) {
    private static final long LONGEST_WAIT_SECONDS = 60;
    private static final long GIVE_UP_ON_REFUSAL_SECONDS = 600;

    /** Most servers take a domain only in its ASCII form. */
    String recipient() {
        int at = to.lastIndexOf('@') + 1;
        return to.substring(0, at) + IDN.toASCII(to.substring(at));
    }

    /** Half its age, so the gaps grow with no stored count of the tries. */
    long secondsUntilRetry(long now) {
        return Math.max(1, Math.min(LONGEST_WAIT_SECONDS, (now - time) / 2));
    }

    /** Even a refusal for good is tried for a while, since a server with a passing fault in its set-up sends those too. */
    boolean isAbandoned(boolean refusedForGood, long now) {
        return now >= expires || (refusedForGood && now - time > GIVE_UP_ON_REFUSAL_SECONDS);
    }
}
