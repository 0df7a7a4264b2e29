package dev.rescind.auth.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LifetimesTest {
    @Test
    void spanCoversAMessageSentWithTheLastSecondOfAToken() {
        Lifetimes lifetimes = new Lifetimes(
                TestSettings.of(Map.of("rescind.access-token.lifetime", "5m", "rescind.context.lifetime", "2h")));

        assertThat(lifetimes.span()).isEqualTo(300 + 7200);
    }

    @ParameterizedTest
    @CsvSource({
        "rescind.access-token.lifetime, 1",
        "rescind.context.lifetime, 30",
        "rescind.session.idle-timeout, 400",
        "rescind.session.lifetime, 400"
    })
    void lifetimeIsTakenFromOneSecondToItsMostDaysAndRefusedByNameOutside(String name, int mostDays) {
        for (String taken : List.of("1s", mostDays + "d")) {
            assertThatCode(() -> new Lifetimes(TestSettings.of(Map.of(name, taken))))
                    .doesNotThrowAnyException();
        }
        for (String refused : List.of("999ms", (mostDays * 86_400 + 1) + "s")) {
            assertThatThrownBy(() -> new Lifetimes(TestSettings.of(Map.of(name, refused))))
                    .hasMessageContainingAll(name, "from 1s to " + mostDays + "d");
        }
    }
}
