package dev.rescind.auth.mail;

import java.net.IDN;
import java.util.regex.Pattern;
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
    private static final Pattern NEEDS_QUOTES = Pattern.compile("^\\.|\\.$|\\.\\.|[\\[\\]]|=\\?");
    private static final long LONGEST_WAIT_SECONDS = 60;
    private static final long GIVE_UP_ON_REFUSAL_SECONDS = 600;

    /**
     * Most servers take a domain only in its ASCII form. A name that is no dot-atom is quoted (RFC 5321 section 4.1.2),
     * and so is one that a mail program would decode into another (RFC 2047).
     */
    String recipient() {
        int at = to.lastIndexOf('@');
        String name = to.substring(0, at);
        String written = NEEDS_QUOTES.matcher(name).find() ? '"' + name.replace("=?", "=\\?") + '"' : name;
        return written + "@" + IDN.toASCII(to.substring(at + 1));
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
