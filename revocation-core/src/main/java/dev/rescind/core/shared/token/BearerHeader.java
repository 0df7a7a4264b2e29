package dev.rescind.core.shared.token;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the value of an {@code Authorization} header. */
public final class BearerHeader {
    /** The scheme of a token that is bound to a key, and the name of the header with the proof (RFC 9449). */
    public static final String DPOP = "DPoP";

    private BearerHeader() {}

    public static boolean isDpop(@Nullable String authorization) {
        String header = Objects.toString(authorization, "").stripLeading();
        return header.regionMatches(true, 0, DPOP, 0, DPOP.length())
                && (header.length() == DPOP.length() || Character.isWhitespace(header.charAt(DPOP.length())));
    }

    /** Empty if there is no header, or it has another scheme. */
    public static Optional<String> token(@Nullable String authorization) {
        String header = Objects.toString(authorization, "").strip();
        int end = 0;
        while (end < header.length() && !Character.isWhitespace(header.charAt(end))) {
            end++;
        }
        String scheme = header.substring(0, end);
        // RFC 9110 section 11.1: the scheme is case-insensitive.
        return scheme.equalsIgnoreCase("Bearer") || scheme.equalsIgnoreCase("JWT") || scheme.equalsIgnoreCase(DPOP)
                ? Optional.of(header.substring(end).strip())
                : Optional.empty();
    }
}
