package dev.rescind.auth.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlotMapTest {
    @ParameterizedTest
    @CsvSource({
        "redis://seed:6379, node, redis://node:7000",
        "redis://seed, node, redis://node:7000",
        "rediss://user:p@ss@seed:6379/0?protocol=2, node, rediss://user:p@ss@node:7000/0?protocol=2",
        "redis://seed:6379, ::1, redis://[::1]:7000",
        "redis://seed:6379, '', redis://seed:7000",
        "redis://[::1]:6379, '', redis://[::1]:7000",
        "redis://[::1], '', redis://[::1]:7000"
    })
    void nodeKeepsAllOfTheAskedUrlButItsHostAndPort(String asked, String host, String expected) {
        assertThat(SlotMap.url(asked, host, 7000)).isEqualTo(expected);
    }

    @Test
    void seedThatIsNoUrlIsRefusedWithoutQuotingItsPassword() {
        assertThatThrownBy(() -> SlotMap.url(":hunter2@seed", "node", 7000))
                .hasMessageContaining("quarkus.redis.hosts")
                .hasMessageNotContaining("hunter2");
    }
}
