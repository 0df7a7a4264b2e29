package dev.rescind.auth.federation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.body.Requests;
import dev.rescind.auth.http.ApiException;
import dev.rescind.common.shared.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProviderFieldsTest {
    private final ProviderFields fields =
            new ProviderFields(secret -> "sealed " + secret.length(), "https://auth.example");
    private final Provider provider = fields.create(sent("""
            {"id":"corp", "type":" OIDC", "issuer":"https://op.example", "client_id":"c", "client_secret":"hunter22",
             "roles_claim":"groups", "required_claims":{"hd":"example.org"}, "require_auth_time":true}"""));

    private static ProviderRequest sent(String json) {
        return Requests.fromBody(ProviderRequest.class, "application/json", json.getBytes(UTF_8));
    }

    @Test
    void answerShowsEveryStoredMemberButTheSecret() {
        assertThat(provider.stored()).doesNotContain("hunter22");
        assertThat(provider.redirectUri()).isEqualTo("https://auth.example/account/providers/corp/callback");
        assertThat(Json.read(Json.write(ProviderView.of(provider)), JsonNode.class))
                .isEqualTo(Json.read(provider.stored(), ObjectNode.class).without("sealed_secret"));
    }

    @Test
    void nullRemovesTheClaimRulesAndAbsenceKeepsThem() {
        ProviderView cleared =
                ProviderView.of(fields.edit(provider, sent("{\"roles_claim\":null,\"required_claims\":null}")));

        assertThat(cleared.rolesClaim()).isEmpty();
        assertThat(cleared.requiredClaims()).isEmpty();
        assertThat(fields.edit(provider, sent("{}"))).isEqualTo(provider);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"issuer":"https://other.example"} | issuer cannot be changed
            {"scope":"email"}                  | scope must include openid
            {"name":""}                        | name is missing
            {"certificate":"x"}                | certificate is unknown
            {"required_claims":{"hd":[]}}      | required_claims must be a JSON object
            """)
    void badEditIsNamed(String json, String detail) {
        assertThatThrownBy(() -> fields.edit(provider, sent(json)))
                .isInstanceOf(ApiException.class)
                .hasMessageContaining(detail);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"id":"a","type":"ldap"}                              | type must be saml or oidc
            {"id":"a","type":"oidc","issuer":"http://op.example"} | issuer must use https
            {"id":"a","type":"saml","issuer":"i"}                 | Give one of certificate, keystore and metadata
            """)
    void badNewProviderIsNamed(String json, String detail) {
        assertThatThrownBy(() -> fields.create(sent(json)))
                .isInstanceOf(ApiException.class)
                .hasMessageContaining(detail);
    }
}
