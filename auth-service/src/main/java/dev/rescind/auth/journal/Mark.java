package dev.rescind.auth.journal;

import java.util.regex.Pattern;

/** A place in one shard's journal; see {@code lua/lib/journal.lua}. */
public record Mark(long number, String text) {
    private static final Pattern FORM = Pattern.compile("[0-9]{1,15}\\.[0-9a-f]{1,12}");

    /** Throws an {@code IllegalArgumentException} for any other text. */
    public static Mark of(String text) {
        if (!FORM.matcher(text).matches()) {
            throw new IllegalArgumentException("no mark");
        }
        return new Mark(Long.parseLong(text, 0, text.indexOf('.'), 10), text);
    }
}
