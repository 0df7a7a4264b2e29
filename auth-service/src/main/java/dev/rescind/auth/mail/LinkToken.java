package dev.rescind.auth.mail;

import dev.rescind.auth.store.Digests;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a mailed link carries. The secret is made just before the mail is sent, and the store gets only its digest. */
public record LinkToken(String user, String secret) {
    private static final Pattern SHAPE = Pattern.compile("rsm_([0-9a-f-]{36})_([\\w-]{43})");

    static LinkToken generate(String user) {
        // A mail program may take a last dash or underscore for punctuation. 32 bytes never end in either.
        return new LinkToken(user, Digests.base64(Digests.random(32)));
    }

    public static Optional<LinkToken> parse(String text) {
        Matcher parts = SHAPE.matcher(text.strip());
        return parts.matches() ? Optional.of(new LinkToken(parts.group(1), parts.group(2))) : Optional.empty();
    }

    public String digest() {
        return Digests.sha256(secret);
    }

    String text() {
        return "rsm_" + user + "_" + secret;
    }

    @Override
    public String toString() {
        return "LinkToken[" + user + "]";
    }
}
