package dev.rescind.core.shared.token;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.core.fixture.JwksServer;
import dev.rescind.core.fixture.TestKey;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class IssuerKeysTest {
    private static final Duration LIMIT = Duration.ofSeconds(30);

    /** A service without keys is not ready, so no token comes that would cause a fetch. */
    @Test
    void failedFetchIsRepeatedWithoutWaitingForATokenOrTheRefreshPeriod() throws IOException {
        try (JwksServer jwks = new JwksServer();
                IssuerKeys keys = new IssuerKeys(new HttpKeySource(jwks.url()), List.of())) {
            TestKey key = jwks.publish(TestKey.ec());
            jwks.failing(true);
            keys.start(Duration.ofDays(1));
            await().atMost(LIMIT).until(() -> keys.trouble().isPresent());
            assertThat(keys.loaded()).isFalse();

            jwks.failing(false);

            await().atMost(LIMIT).until(() -> keys.trouble().isEmpty());
            assertThat(keys.lists(key.kid())).isTrue();
        }
    }
}
