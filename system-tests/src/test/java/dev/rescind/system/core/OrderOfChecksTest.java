package dev.rescind.system.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.SharedStack;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which error a request with several faults gets, and in which format. */
class OrderOfChecksTest {
    private static final String JSON = "application/json";

    private final Stack stack = SharedStack.get();
    private final Http auth = stack.auth().http();

    private String apiKey() {
        String id = "order-" + UUID.randomUUID();
        Administration.call(stack, "POST", "/admin/clients", Map.of("id", id)).expect(201);
        return Administration.call(stack, "POST", "/admin/clients/" + id + "/keys", Map.of())
                .expect(201)
                .text("key");
    }

    @Test
    void loginByApiKeyIgnoresItsBody() {
        assertThat(auth.post("/login")
                        .header("X-API-Key", apiKey())
                        .body(JSON, "{")
                        .send()
                        .expect(200)
                        .text("access_token"))
                .isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource({"POST, /me/password", "DELETE, /me", "POST, /oauth/global-token-revocation", "POST, /admin/users"})
    void callerIsRefusedBeforeABrokenBodyIs(String method, String path) {
        String service =
                auth.post("/login").header("X-API-Key", apiKey()).send().text("access_token");

        assertThat(auth.request(method, path).body(JSON, "{").send().status()).isEqualTo(401);
        assertThat(auth.request(method, path)
                        .bearer(service)
                        .body(JSON, "{")
                        .send()
                        .status())
                .isEqualTo(403);
    }

    @Test
    void unknownClientIsNamedBeforeAMemberIs() {
        assertThat(auth.post("/oauth/token")
                        .body(JSON, "{\"grant_type\":\"password\",\"scope\":7}")
                        .send()
                        .text("error"))
                .isEqualTo("invalid_client");
        assertThat(Administration.call(stack, "PATCH", "/admin/clients/nobody", Map.of("unknown", 1))
                        .status())
                .isEqualTo(404);
    }

    @Test
    void acceptHeaderThatRulesJsonOutStopsAReadButNoLogout() {
        String token = Account.signUp(stack).logIn().accessToken();

        assertThat(auth.get("/me")
                        .bearer(token)
                        .header("Accept", "text/plain")
                        .send()
                        .status())
                .isEqualTo(406);
        assertThat(auth.post("/logout")
                        .bearer(token)
                        .header("Accept", "text/plain")
                        .send()
                        .expect(200)
                        .text("state"))
                .isEqualTo("published");
    }

    @ParameterizedTest
    @CsvSource({
        "/oauth/nothing, 404, application/json",
        "/oauth/token, 405, application/json",
        "/oauth/authorize/nothing, 404, text/html",
        "/account/nothing, 404, text/html",
        "/console/clients/a/b, 404, text/html",
        "/refresh/nothing, 404, application/problem+json",
        "/refresh, 405, application/problem+json"
    })
    void requestThatFindsNoRouteGetsTheErrorFormatOfItsNeighbours(String path, int status, String type) {
        assertThat(auth.get(path).send().expect(status).header("Content-Type").orElse(""))
                .startsWith(type);
    }
}
