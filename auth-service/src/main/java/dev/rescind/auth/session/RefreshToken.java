package dev.rescind.auth.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.auth.store.Digests;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The session, a secret of which the store has only a hash, and a generation that each use raises. A MAC under the
 * master key binds them, so a successor can be derived again within the grace period, and nobody can forge an old
 * generation to get a session revoked.
 *
 * @param boundKey the thumbprint of the DPoP key without which it cannot be used, or empty. The MAC covers it too
 */
public record RefreshToken(String session, String secret, long generation, String boundKey) {
    private static final Pattern SHAPE = Pattern.compile(
            "rsr_([0-9a-f-]{36})\\.([\\w-]{22})\\.(0|[1-9][0-9]{0,11})(?:\\.([\\w-]{43}))?\\.[\\w-]{43}");

    static RefreshToken first(String session) {
        return new RefreshToken(session, Digests.base64(Digests.random(16)), 0, "");
    }

    /** Empty unless this key made the text. */
    static Optional<RefreshToken> read(String text, byte[] key) {
        Matcher parts = SHAPE.matcher(text.strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        RefreshToken token = new RefreshToken(
                parts.group(1), parts.group(2), Long.parseLong(parts.group(3)), Objects.toString(parts.group(4), ""));
        return MessageDigest.isEqual(
                        token.write(key).getBytes(UTF_8), parts.group().getBytes(UTF_8))
                ? Optional.of(token)
                : Optional.empty();
    }

    String write(byte[] key) {
        String content =
                "rsr_" + session + "." + secret + "." + generation + (boundKey.isEmpty() ? "" : "." + boundKey);
        return content + "." + Digests.mac(key, content);
    }

    @Override
    public String toString() {
        return "RefreshToken[" + session + "]";
    }
}
