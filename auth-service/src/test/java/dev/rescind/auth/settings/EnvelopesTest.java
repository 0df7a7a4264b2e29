package dev.rescind.auth.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnvelopesTest {
    private record Code(String client) {}

    private record Logout(String client) {}

    private static final Code CODE = new Code("photo-album");
    private static final Duration MINUTE = Duration.ofMinutes(1);

    private final Envelopes envelopes = new Envelopes(TestSettings.masterKey("a".repeat(32)));

    @Test
    void sealedRecordOpensEvenWithSpaceAroundIt() {
        assertThat(envelopes.open(" " + envelopes.seal(CODE, MINUTE) + "\n", Code.class))
                .contains(CODE);
    }

    @Test
    void recordOfAnotherKindWithTheSameMembersDoesNotOpen() {
        assertThat(envelopes.open(envelopes.seal(CODE, MINUTE), Logout.class)).isEmpty();
    }

    @Test
    void envelopeAtTheEndOfItsLifetimeDoesNotOpen() {
        assertThat(envelopes.open(envelopes.seal(CODE, Duration.ZERO), Code.class))
                .isEmpty();
    }

    @Test
    void envelopeOfAnotherInstallationDoesNotOpen() {
        String sealed = new Envelopes(TestSettings.masterKey("b".repeat(32))).seal(CODE, MINUTE);

        assertThat(envelopes.open(sealed, Code.class)).isEmpty();
    }

    @Test
    void envelopeOver16KibDoesNotOpen() {
        assertThat(envelopes.open(envelopes.seal(new Code("x".repeat(16 * 1024)), MINUTE), Code.class))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "....", "e30.e30.e30", "{}"})
    void textThatIsNoEnvelopeIsEmptyAndNoError(String text) {
        assertThat(envelopes.open(text, Code.class)).isEmpty();
    }
}
