package dev.rescind.auth.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rescind.auth.body.Requests;
import dev.rescind.auth.http.ApiException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeyRequestTest {
    private static final long NOW = 1_800_000_000;

    private static KeyRequest sent(String json) {
        return Requests.fromBody(KeyRequest.class, "application/json", json.getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"expires_in":60}
            {"expires_in":" 60"}
            {"expires_at":1800000060}
            {"expires_at":"2027-01-15T09:01:00+01:00"}
            """)
    void expiryIsTakenInEachOfItsSpellings(String json) {
        assertThat(sent(json).expiry(NOW)).isEqualTo(NOW + 60);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"expires_in":0}
            {"expires_in":1.5}
            {"expires_in":9223372036854775807}
            {"expires_at":"tomorrow"}
            {"expires_at":[1]}
            {"expires_at":1800000060,"expires_in":60}
            """)
    void expiryThatIsPastUnreadableOrGivenTwiceIsRefused(String json) {
        assertThatThrownBy(() -> sent(json).expiry(NOW))
                .isInstanceOf(ApiException.class)
                .hasMessageContaining("expires_at");
    }

    @Test
    void keyHasAtMostOneSource() {
        assertThat(sent("{}").source()).isEmpty();
        assertThatThrownBy(() -> sent("{\"public_key\":{},\"san_dns\":\"a\"}").source())
                .hasMessage("Give public_key or san_dns, not both.");
    }
}
