package dev.rescind.auth.journal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A point in time, counted in the store. A follower that confirms it has applied every revocation that was stored
 * before it was taken.
 */
public record Ticket(long epoch, long number) {
    public static final Ticket NONE = new Ticket(0, 0);

    private static final Pattern FORM = Pattern.compile("([0-9]{1,15})\\.([0-9]{1,13})");

    /** Throws an {@code IllegalArgumentException} for text that {@link #toString} cannot have given. */
    public static Ticket of(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException("no ticket");
        }
        return new Ticket(Long.parseLong(parts.group(1)), Long.parseLong(parts.group(2)));
    }

    @Override
    public String toString() {
        return epoch + "." + number;
    }
}
