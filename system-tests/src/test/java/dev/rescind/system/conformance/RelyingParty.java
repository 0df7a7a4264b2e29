package dev.rescind.system.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jwt.JWTParser;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import dev.rescind.sandbox.Response;
import dev.rescind.system.Account;
import dev.rescind.system.Browser;
import dev.rescind.system.Page;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.oauth.App;
import java.net.URI;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A client with a secret and no PKCE, as the test plans register one, and its user's browser. */
final class RelyingParty {

    static final String CALLBACK = "https://app.example/callback";
    static final String AFTER_LOGOUT = "https://app.example/bye";
    static final String STATE = "a b&c=é" + "s".repeat(120);
    static final String NONCE = "n-0123456789";

    private final Account account = Account.signUp(SharedStack.get());
    private final Browser browser = new Browser();
    private final App app;

    RelyingParty(Map<String, Object> members) throws Exception {
        Map<String, Object> record = new HashMap<>(Map.of(
                "first_party", true,
                "scopes", List.of("profile", "email", "address", "phone"),
                "redirect_uris", List.of(CALLBACK),
                "post_logout_redirect_uris", List.of(AFTER_LOGOUT)));
        record.putAll(members);
        app = App.confidential(record);
    }

    Account account() {
        return account;
    }

    Browser browser() {
        return browser;
    }

    App app() {
        return app;
    }

    /** {@code changes} is names and values in turn. An empty value leaves the parameter out. */
    Map<String, String> request(String... changes) {
        return with(
                Map.of(
                        "response_type",
                        "code",
                        "client_id",
                        app.id().getValue(),
                        "redirect_uri",
                        CALLBACK,
                        "scope",
                        "openid",
                        "state",
                        STATE,
                        "nonce",
                        NONCE),
                changes);
    }

    Page authorize(String... changes) {
        return open(app.provider().getAuthorizationEndpointURI(), request(changes));
    }

    Page logOut(String... parameters) {
        return open(app.provider().getEndSessionEndpointURI(), with(Map.of(), parameters));
    }

    /** Logs in, and redeems the code. */
    Response logIn(String... changes) {
        return redeem(authorize(changes).logIn(account.credentials())).expect(200);
    }

    Response redeem(Page callback) {
        return app.token("authorization_code", "code", answer(callback).get("code"), "redirect_uri", CALLBACK);
    }

    /** The parameters with which the browser came back. */
    Map<String, String> answer(Page callback) {
        assertThat(callback.url().toString()).as(callback.text()).startsWith(CALLBACK + "?");
        Map<String, String> parameters = new HashMap<>();
        URLUtils.parseParameters(callback.url().getRawQuery())
                .forEach((name, values) -> parameters.put(name, values.get(0)));
        assertThat(parameters)
                .containsEntry("state", STATE)
                .containsEntry("iss", SharedStack.get().issuer());
        return parameters;
    }

    boolean isLoggedIn() {
        return !"login_required".equals(answer(authorize("prompt", "none")).get("error"));
    }

    /** Its claims, once the SDK has checked the signature, issuer, audience and times. */
    JsonNode idToken(Response tokens) throws Exception {
        String raw = tokens.expect(200).text("id_token");
        new IDTokenValidator(
                        app.provider().getIssuer(),
                        app.id(),
                        algorithm(raw),
                        app.provider().getJWKSetURI().toURL())
                .validate(JWTParser.parse(raw), null);
        assertThat(Tokens.claims(raw).path("sub").asText()).isEqualTo(account.id());
        return Tokens.claims(raw);
    }

    JWSAlgorithm algorithm(String token) {
        JWSAlgorithm used = JWSAlgorithm.parse(Tokens.header(token).path("alg").asText());
        assertThat(app.provider().getIDTokenJWSAlgs()).contains(used);
        return used;
    }

    private Page open(URI endpoint, Map<String, String> parameters) {
        return browser.open(endpoint + "?"
                + parameters.entrySet().stream()
                        .map(entry -> entry.getKey() + "=" + URLEncoder.encode(entry.getValue(), UTF_8))
                        .collect(Collectors.joining("&")));
    }

    private static Map<String, String> with(Map<String, String> usual, String... changes) {
        Map<String, String> all = new HashMap<>(usual);
        for (int index = 0; index < changes.length; index += 2) {
            all.put(changes[index], changes[index + 1]);
        }
        all.values().removeIf(String::isEmpty);
        return all;
    }
}
