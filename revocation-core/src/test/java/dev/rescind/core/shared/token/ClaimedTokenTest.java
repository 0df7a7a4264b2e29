package dev.rescind.core.shared.token;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.common.shared.Protocol;
import java.util.Base64;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClaimedTokenTest {
    @ParameterizedTest
    @ValueSource(strings = {"iss", "sid", "jti", Protocol.DEPENDS_ON})
    void deeplyNestedClaimCountsAsMissing(String name) {
        String claims = "{\"" + name + "\":" + "[".repeat(20_000) + "]".repeat(20_000) + "}";

        ClaimedToken token = ClaimedToken.read(base64("{\"alg\":\"ES256\"}") + "." + base64(claims) + ".AAAA")
                .orElseThrow();

        assertThat(token.issuer()).isEmpty();
        assertThat(token.ids()).isEmpty();
    }

    private static String base64(String json) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(json.getBytes(UTF_8));
    }
}
