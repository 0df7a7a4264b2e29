package dev.rescind.auth.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.eatthepath.otp.TimeBasedOneTimePasswordGenerator;
import dev.rescind.auth.store.Digests;
import java.net.URLEncoder;
import java.security.InvalidKeyException;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.util.encoders.Base32;

/** A secret for RFC 6238, with the terms that every authenticator app takes: SHA-1, six digits, 30 seconds. */
public record Totp(String secret) {
    private static final TimeBasedOneTimePasswordGenerator CODES = new TimeBasedOneTimePasswordGenerator();

    /** RFC 4226 section 4 recommends 160 bits. */
    static Totp generate() {
        return new Totp(Base32.toBase32String(Digests.random(20)));
    }

    /** The latest time step that gives this code: the present one, or one beside it for a phone whose clock is off. */
    Optional<Long> stepOf(String code, Instant now) {
        long seconds = CODES.getTimeStep().toSeconds();
        long present = now.getEpochSecond() / seconds;
        return Stream.of(present + 1, present, present - 1)
                .filter(step -> MessageDigest.isEqual(
                        codeAt(Instant.ofEpochSecond(step * seconds)).getBytes(UTF_8), code.getBytes(UTF_8)))
                .findFirst();
    }

    /** What a QR code holds for an app, which shows the label and the account. */
    String uri(String label, String account) {
        return "otpauth://totp/" + escaped(label) + ":" + escaped(account) + "?secret=" + secret + "&issuer="
                + escaped(label);
    }

    @Override
    public String toString() {
        return "Totp";
    }

    private String codeAt(Instant time) {
        try {
            return CODES.generateOneTimePasswordString(
                    new SecretKeySpec(Base32.decode(secret), CODES.getAlgorithm()), time, Locale.ROOT);
        } catch (InvalidKeyException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Apps show a plus sign as it is. */
    private static String escaped(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
