package dev.rescind.system.interop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Administration;
import dev.rescind.system.Browser;
import dev.rescind.system.Page;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * An OpenID Connect provider on loopback that says what each test tells it to, which Keycloak will not. Unless the
 * claims name another, its user's {@code sub} is the provider's own id.
 */
public final class OidcProvider implements AutoCloseable {
    public static final String CLIENT_ID = "rescind";
    public static final String CLIENT_SECRET = "unshown";
    public static final Map<String, Object> LOGOUT_EVENT =
            Map.of("http://schemas.openid.net/event/backchannel-logout", Map.of());

    private final String id = "op-" + UUID.randomUUID();
    private final Map<String, String> idTokensByCode = new ConcurrentHashMap<>();
    private final Map<String, Object> discovery = new ConcurrentHashMap<>();
    private final ECKey published = newKey();
    private final Stack stack;
    private final HttpServer server;
    private volatile ECKey signing = published;
    private volatile Runnable beforeAnswering = () -> {};

    /** Running, and not yet registered. */
    public OidcProvider(Stack stack) {
        this.stack = stack;
        try {
            server = HttpServer.create(new InetSocketAddress(Ports.HOST, 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        announce("issuer", issuer());
        announce("authorization_endpoint", "https://op.example/authorize");
        announce("token_endpoint", issuer() + "/token");
        announce("jwks_uri", issuer() + "/keys");
        server.createContext("/", this::answer);
        server.start();
    }

    public static OidcProvider registered(Stack stack, Map<String, ?> members) {
        OidcProvider provider = new OidcProvider(stack);
        provider.register(members).expect(201);
        return provider;
    }

    public Response register(Map<String, ?> members) {
        Map<String, Object> record = new HashMap<>(Map.of(
                "id", id, "type", "oidc", "issuer", issuer(), "client_id", CLIENT_ID, "client_secret", CLIENT_SECRET));
        record.putAll(members);
        return Administration.call(stack, "POST", "/admin/identity-providers", record);
    }

    public String id() {
        return id;
    }

    /** It has a path, since the auth-service caches documents by URL and a later provider may get the same port. */
    public String issuer() {
        return "http://" + Ports.HOST + ":" + server.getAddress().getPort() + "/" + id;
    }

    /** Of its record at the auth-service. */
    public String adminPath() {
        return "/admin/identity-providers/" + id;
    }

    /** Sets a member of the discovery document. Call it before the first login. */
    public void announce(String member, Object value) {
        discovery.put(member, value);
    }

    /** Runs while the auth-service waits for an ID token that has already been signed. */
    void whileRedeeming(Runnable action) {
        beforeAnswering = action;
    }

    public void signWithUnpublishedKey() {
        signing = newKey();
    }

    /** A new browser, logged in with an ID token that has these claims. */
    public Browser loggedIn(Map<String, ?> claims) {
        Browser browser = new Browser();
        assertThat(logIn(browser, claims).text()).contains("This device");
        return browser;
    }

    /** The account page, or the refusal. */
    public Page logIn(Browser browser, Map<String, ?> claims) {
        return browser.open(callback(browser, claims));
    }

    /** Sets out from the login page, and returns the URL by which the provider sends the browser back. */
    public String callback(Browser browser, Map<String, ?> claims) {
        return callback(choose(browser.open(stack.issuer() + "/account/login")), claims);
    }

    /** Follows the login page's link to this provider. */
    public Page choose(Page login) {
        return login.click("Continue with " + id);
    }

    /** {@code arrival} is the browser at this provider's authorization endpoint. */
    public String callback(Page arrival, Map<String, ?> claims) {
        Map<String, List<String>> asked = URLUtils.parseParameters(arrival.url().getRawQuery());
        assertThat(asked).as(arrival.text()).containsKey("nonce");
        Map<String, Object> all =
                new HashMap<>(Map.of("nonce", asked.get("nonce").get(0)));
        all.putAll(claims);
        String code = UUID.randomUUID().toString();
        idTokensByCode.put(code, sign(all));
        return asked.get("redirect_uri").get(0) + "?code=" + code + "&state="
                + asked.get("state").get(0);
    }

    /** Posts a back-channel logout token. A valid one has {@link #LOGOUT_EVENT} as its {@code events}. */
    public Response logOut(Map<String, ?> claims) {
        return stack.auth()
                .http()
                .post("/oauth/providers/" + id + "/logout")
                .form(Map.of("logout_token", sign(claims)))
                .send();
    }

    /** Lays the claims over those of a token that is valid for a minute. */
    public String sign(Map<String, ?> claims) {
        long now = Instant.now().getEpochSecond();
        Map<String, Object> all =
                new HashMap<>(Map.of("iss", issuer(), "aud", CLIENT_ID, "sub", id, "iat", now, "exp", now + 60));
        all.putAll(claims);
        JWSObject token = new JWSObject(new JWSHeader(JWSAlgorithm.ES256), new Payload(all));
        try {
            token.sign(new ECDSASigner(signing));
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
        return token.serialize();
    }

    /** Stops answering, and stays registered. */
    public void stop() {
        server.stop(0);
    }

    /** Also deletes its record, if that is still there. */
    @Override
    public void close() {
        stop();
        assertThat(Administration.call(stack, "DELETE", adminPath(), Map.of()).status())
                .isIn(200, 404);
    }

    private void answer(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        Map<String, ?> document =
                switch (path.substring(path.lastIndexOf('/'))) {
                    case "/keys" -> new JWKSet(published).toJSONObject();
                    case "/token" -> {
                        beforeAnswering.run();
                        yield Map.of("id_token", idTokensByCode.getOrDefault(codeOf(exchange), ""));
                    }
                    default -> discovery;
                };
        byte[] body = new ObjectMapper().writeValueAsBytes(document);
        exchange.sendResponseHeaders(200, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }

    private static String codeOf(HttpExchange exchange) throws IOException {
        return URLUtils.parseParameters(new String(exchange.getRequestBody().readAllBytes(), UTF_8))
                .get("code")
                .get(0);
    }

    private static ECKey newKey() {
        try {
            return new ECKeyGenerator(Curve.P_256).generate();
        } catch (JOSEException e) {
            throw new IllegalStateException(e);
        }
    }
}
