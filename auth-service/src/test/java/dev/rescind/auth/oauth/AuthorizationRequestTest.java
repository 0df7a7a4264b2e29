package dev.rescind.auth.oauth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rescind.auth.body.Requests;
import dev.rescind.auth.client.Client;
import dev.rescind.auth.http.ApiException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuthorizationRequestTest {
    private static final String CHALLENGE = "c".repeat(43);

    private final Client client = Client.of("""
            {"id":"app", "grants":["authorization_code"], "scopes":["email"],
             "redirect_uris":["https://app.example/back", "http://127.0.0.1/back"]}""");

    private AuthorizationRequest with(String name, String value) {
        Map<String, String> sent = new HashMap<>(
                Map.of("response_type", "code", "code_challenge", CHALLENGE, "code_challenge_method", "S256"));
        sent.put(name, value);
        AuthorizationParameters parameters = Requests.fromMap(AuthorizationParameters.class, sent);
        Callback callback = new Callback(
                "https://app.example/back", Callback.QUERY, AuthorizationRequest.echoed(parameters.state()));
        return AuthorizationRequest.of(client, true, callback, parameters, List.of(), "");
    }

    @Test
    void requestWithoutScopeAsksForAllOfTheClientsAndForNoNewLogin() {
        AuthorizationRequest request = with("state", "s");

        assertThat(request.scopes()).containsExactly("email");
        assertThat(request.state()).isEqualTo("s");
        assertThat(request.challenge()).isEqualTo(CHALLENGE);
        assertThat(request.loginAfter()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"prompt, login, 0", "prompt, select_account, 0", "max_age, 60, 60000"})
    void promptAndMaxAgeDemandARecentLogin(String name, String value, long ageMillis) {
        long before = System.currentTimeMillis();

        assertThat(with(name, value).loginAfter() + ageMillis).isBetween(before, System.currentTimeMillis());
    }

    @ParameterizedTest
    @CsvSource({
        "response_type, token, unsupported_response_type",
        "response_mode, web_message, invalid_request",
        "request_uri, urn:x, request_uri_not_supported",
        "code_challenge, '', invalid_request",
        "code_challenge, short, invalid_request",
        "code_challenge_method, plain, invalid_request",
        "prompt, none login, invalid_request",
        "max_age, -1, invalid_request",
        "scope, openid admin, invalid_scope"
    })
    void badParameterGetsItsOwnErrorAndIsNamed(String name, String value, String error) {
        assertThatThrownBy(() -> with(name, value))
                .hasMessageContaining(name)
                .isInstanceOfSatisfying(
                        ApiException.class, e -> assertThat(e.problem().code()).isEqualTo(error));
    }

    @Test
    void stateTooLongToTravelInAUrlIsRefused() {
        assertThatThrownBy(() -> with("state", "s".repeat(2049))).hasMessage("state is longer than 2048 bytes.");
    }
}
