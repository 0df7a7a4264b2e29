package dev.rescind.core.shared.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rescind.core.shared.httpfeed.FeedAccess;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GivenFeedTest {
    private static Optional<FeedAccess> checked(
            String source, String url, String tokenUrl, String key, boolean whileStale) {
        return new GivenFeed(source, ifSet(url), ifSet(tokenUrl), Optional.of("orders"), ifSet(key), whileStale)
                .checked("https://auth.example.org", SettingCheck::new);
    }

    private static Optional<String> ifSet(String value) {
        return Optional.of(value).filter(text -> !text.isEmpty());
    }

    @ParameterizedTest
    @CsvSource({
        "'', '', https://auth.example.org/feed",
        "'', http://auth:8080/oauth/token, http://auth:8080/feed",
        "'', http://auth:8080/other, https://auth.example.org/feed",
        "http://near/feed, http://auth:8080/oauth/token, http://near/feed"
    })
    void feedIsBesideTheTokenEndpointUnlessItIsNamed(String url, String tokenUrl, String expected) {
        assertThat(checked(" Both ", url, tokenUrl, "secret", false).orElseThrow())
                .satisfies(access -> {
                    assertThat(access.url()).hasToString(expected);
                    assertThat(access.toString()).doesNotContain("secret");
                });
    }

    @Test
    void logNeedsNoKey() {
        assertThat(checked("kafka", "", "", "", true)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "redis, '', secret, false, RESCIND_FEED_SOURCE",
        "http, '', '', false, RESCIND_CLIENT_KEY",
        "both, '', '', false, RESCIND_CLIENT_KEY",
        "http, auth:8080, secret, false, RESCIND_FEED_URL",
        "http, http://auth/feed?a, secret, false, RESCIND_FEED_URL",
        "both, '', secret, true, WHILE_STALE"
    })
    void wrongSettingIsNamed(String source, String url, String key, boolean whileStale, String named) {
        assertThatThrownBy(() -> checked(source, url, "", key, whileStale)).hasMessageContaining(named);
    }
}
