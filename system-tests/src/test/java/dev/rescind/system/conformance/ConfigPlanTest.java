package dev.rescind.system.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.system.SharedStack;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigPlanTest {

    private final String issuer = SharedStack.get().issuer();
    private final Response answer =
            new Http(issuer).get("/.well-known/openid-configuration").send().expect(200);
    private final JsonNode document = answer.json();

    /** So they are https if the issuer is, as the plan demands. */
    @Test
    void everyUrlLiesUnderTheIssuer() {
        assertThat(answer.header("Content-Type").orElse("")).startsWith("application/json");
        assertThat(answer.text("issuer")).isEqualTo(issuer);
        for (String name : List.of(
                "authorization_endpoint", "token_endpoint", "userinfo_endpoint", "jwks_uri", "end_session_endpoint")) {
            assertThat(answer.text(name)).as(name).startsWith(issuer + "/");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "response_types_supported, code",
        "subject_types_supported, public",
        "id_token_signing_alg_values_supported, RS256",
        "scopes_supported, openid",
        "claims_supported, sub",
        "grant_types_supported, authorization_code",
        "grant_types_supported, refresh_token",
        "token_endpoint_auth_methods_supported, client_secret_basic",
        "token_endpoint_auth_methods_supported, client_secret_post",
        "code_challenge_methods_supported, S256"
    })
    void listHoldsWhatItMust(String name, String value) {
        assertThat(document.path(name))
                .extracting(JsonNode::asText)
                .contains(value)
                .doesNotContain("");
    }

    @Test
    void flagsSayWhatIsSupported() {
        // This one counts as true if it is left out.
        assertThat(document.path("request_uri_parameter_supported").asBoolean(true))
                .isFalse();
        assertThat(document.path("request_parameter_supported").asBoolean()).isFalse();
        assertThat(document.path("claims_parameter_supported").asBoolean()).isFalse();
        assertThat(document.path("backchannel_logout_supported").asBoolean()).isTrue();
        assertThat(document.path("backchannel_logout_session_supported").asBoolean())
                .isTrue();
    }

    @Test
    void keysArePublicAndNamed() throws Exception {
        List<JWK> keys = JWKSet.parse(new Http(answer.text("jwks_uri"))
                        .get("")
                        .send()
                        .expect(200)
                        .body())
                .getKeys();

        assertThat(keys).isNotEmpty().noneMatch(JWK::isPrivate);
        assertThat(keys).extracting(JWK::getKeyID).doesNotContainNull().doesNotHaveDuplicates();
    }
}
