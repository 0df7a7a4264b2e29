package dev.rescind.system.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Stack;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

abstract class WrongSettingCases {
    private final Stack stack;

    WrongSettingCases(Stack stack) {
        this.stack = stack;
    }

    @ParameterizedTest
    @CsvSource({
        "rescind.master-key, '', is not set",
        "rescind.master-key, another-key-of-more-than-32-characters, is not the key",
        "quarkus.redis.hosts, '', is not set",
        "rescind.signing.algorithm, RS256, is a key for ES256",
        "rescind.trusted-proxies, 10.0.0.0/99, CIDR"
    })
    void startStopsWithTheSettingsName(String setting, String value, String cause) {
        ChildProcess process = stack.launchAuth(Map.of(setting, value)).process();

        assertThat(process.awaitExit()).isNotZero();
        assertThat(process.log()).contains(setting, cause);
    }

    @Test
    void logThatIsKeptShorterThanATokenLivesStopsTheStart() {
        ChildProcess process =
                stack.launchAuth(Map.of("rescind.context.lifetime", "20d")).process();

        assertThat(process.awaitExit()).isNotZero();
        assertThat(process.log()).contains("retention.ms");
    }
}
