package dev.rescind.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A target whose seeds are refused would run for hours without getting past the parser's first check. */
class SeedsTest {
    @ParameterizedTest
    @MethodSource("dev.rescind.fuzz.Targets#names")
    void validSeedsAreAcceptedAndExtremeOnesDoNoHarm(String name) throws Exception {
        FuzzTarget target = Targets.named(name);

        for (byte[] seed : target.valid()) {
            assertThat(target.accepts(seed)).as(Inputs.text(seed)).isTrue();
        }
        for (byte[] seed : target.extreme()) {
            assertThatCode(() -> target.accepts(seed)).doesNotThrowAnyException();
        }
    }
}
