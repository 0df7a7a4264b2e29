package dev.rescind.auth.http;

import java.text.Normalizer;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Users' text and times, as the API shows them. */
public final class Text {
    /** Controls and line breaks, and the overrides that make text read backwards. */
    private static final Pattern UNPRINTABLE =
            Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\x{202a}-\\x{202e}\\x{2066}-\\x{2069}]+");

    private static final Pattern SPACES = Pattern.compile("\\s+");

    private static final int MAX_CITED = 200;

    private Text() {}

    /** One printable line of at most {@code limit} characters. */
    public static String line(String text, int limit) {
        String clean = UNPRINTABLE
                .matcher(Normalizer.normalize(text, Normalizer.Form.NFC))
                .replaceAll(" ")
                .strip();
        return clean.codePointCount(0, clean.length()) <= limit
                ? clean
                : clean.substring(0, clean.offsetByCodePoints(0, limit));
    }

    /**
     * A name or URL that the caller sent, for an error that says what is at fault. It stays one word, so that a link
     * cannot put a sentence on a page, and within the characters of RFC 6749 section 5.2.
     */
    public static String cited(String text) {
        String word = text.replaceAll("[^!#-\\[\\]-~]", "?");
        return word.length() <= MAX_CITED ? word : word.substring(0, MAX_CITED) + "...";
    }

    /** RFC 3339. */
    public static String time(long epochSecond) {
        return Instant.ofEpochSecond(epochSecond).toString();
    }

    /** The distinct words of a parameter that holds them apart with spaces, as {@code scope} does. */
    public static List<String> words(String text) {
        return Stream.of(SPACES.split(text, -1))
                .filter(word -> !word.isEmpty())
                .distinct()
                .toList();
    }
}
