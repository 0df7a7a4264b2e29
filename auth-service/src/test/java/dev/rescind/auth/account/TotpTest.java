package dev.rescind.auth.account;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import org.bouncycastle.util.encoders.Base32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TotpTest {
    /** The key of RFC 6238 appendix B, whose codes have two more digits in front. */
    private final Totp totp = new Totp(Base32.toBase32String("12345678901234567890".getBytes(UTF_8)));

    @ParameterizedTest
    @CsvSource({"1111111109, 081804", "1234567890, 005924", "20000000000, 353130"})
    void codeCountsInItsOwnStepAndTheTwoBesideIt(long second, String code) {
        for (int steps = -2; steps <= 2; steps++) {
            assertThat(totp.stepOf(code, Instant.ofEpochSecond(second + 30L * steps)))
                    .isEqualTo(Math.abs(steps) < 2 ? Optional.of(second / 30) : Optional.empty());
        }
    }

    @Test
    void labelAndAccountStayOnePartOfTheUri() {
        assertThat(totp.uri("A & B", "a+b?secret=x@example.org"))
                .isEqualTo("otpauth://totp/A%20%26%20B:a%2Bb%3Fsecret%3Dx%40example.org?secret=" + totp.secret()
                        + "&issuer=A%20%26%20B");
    }

    @Test
    void recoveryCodeIsTheSameHoweverItIsTypedAndOnlyItsUsers() {
        String code = RecoveryCodes.generate().get(0);
        String typed = " " + code.toUpperCase(Locale.ROOT).replace('-', '–') + "\n";

        assertThat(RecoveryCodes.looksLikeOne(typed)).isTrue();
        assertThat(RecoveryCodes.digest("u", typed))
                .isEqualTo(RecoveryCodes.digest("u", code))
                .isNotEqualTo(RecoveryCodes.digest("v", code));
    }
}
