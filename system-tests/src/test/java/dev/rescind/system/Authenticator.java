package dev.rescind.system;

import com.eatthepath.otp.TimeBasedOneTimePasswordGenerator;
import dev.rescind.sandbox.Http;
import java.nio.file.Path;
import java.security.InvalidKeyException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import javax.crypto.spec.SecretKeySpec;
import org.apache.commons.codec.binary.Base32;

/** A user's app with a TOTP secret, and the recovery codes that were kept. */
public final class Authenticator {
    private static final int STEP_SECONDS = 30;

    private final String secret;
    private final Deque<String> recoveryCodes = new ArrayDeque<>();
    private long lastStep;

    public Authenticator(String secret) {
        this.secret = secret;
    }

    /** Adds a second factor, which ends all of the account's sessions but the token's. */
    public static Authenticator enrol(Http auth, String accessToken, String password) {
        var app = new Authenticator(auth.post("/me/totp")
                .bearer(accessToken)
                .json(Map.of("current_password", password))
                .send()
                .expect(200)
                .text("secret"));
        auth.post("/me/totp/confirm")
                .bearer(accessToken)
                .json(Map.of("otp", app.nextCode()))
                .send()
                .expect(200)
                .json()
                .path("recovery_codes")
                .forEach(code -> app.keep(code.asText()));
        return app;
    }

    public String secret() {
        return secret;
    }

    public void keep(String recoveryCode) {
        recoveryCodes.add(recoveryCode);
    }

    public String recoveryCode() {
        return recoveryCodes.remove();
    }

    /** One that has not been used. A third within 30 seconds is too far ahead to be taken. */
    public String nextCode() {
        return codeAt(nextTime());
    }

    /** As {@link #nextCode}, by a program that shares no code with the service. */
    public String nextCodeOfOathtool(Path folder) {
        return Tools.run(
                        folder,
                        Tools.require("oathtool"),
                        "--totp",
                        "--base32",
                        "--now",
                        "@" + nextTime().getEpochSecond(),
                        secret)
                .strip();
    }

    public String codeAt(Instant time) {
        try {
            return new TimeBasedOneTimePasswordGenerator()
                    .generateOneTimePasswordString(new SecretKeySpec(new Base32().decode(secret), "HmacSHA1"), time);
        } catch (InvalidKeyException e) {
            throw new IllegalStateException(e);
        }
    }

    private Instant nextTime() {
        lastStep = Math.max(lastStep + 1, Instant.now().getEpochSecond() / STEP_SECONDS);
        return Instant.ofEpochSecond(lastStep * STEP_SECONDS);
    }
}
