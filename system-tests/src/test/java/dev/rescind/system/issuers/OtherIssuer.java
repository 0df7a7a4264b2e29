package dev.rescind.system.issuers;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.messaging.Client;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Supplier;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.lang.JoseException;
import org.jspecify.annotations.Nullable;

/** An issuer on loopback that signs whatever a test asks for. Closing it deletes its registration. */
public final class OtherIssuer implements AutoCloseable {
    public static final String AUDIENCE = "https://api.example.org";
    public static final Map<String, ?> LOGOUT_EVENT =
            Map.of("http://schemas.openid.net/event/backchannel-logout", Map.of());

    private static final ObjectMapper JSON = new ObjectMapper();

    private final Http auth;
    private final Supplier<String> adminLogin;
    private final String id;
    private final HttpServer server;
    private final String url;
    private final PublicJsonWebKey key = Client.ecKey();
    private @Nullable String admin;

    /** {@code id} is what it will be registered as. */
    public OtherIssuer(Stack stack, String id) {
        this(stack.auth().http(), () -> Account.admin(stack).accessToken(), id);
    }

    public OtherIssuer(Http auth, Supplier<String> adminLogin, String id) {
        this.auth = auth;
        this.adminLogin = adminLogin;
        this.id = id;
        try {
            server = HttpServer.create(new InetSocketAddress(Ports.HOST, 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String path = "/" + UUID.randomUUID();
        url = "http://" + Ports.HOST + ":" + server.getAddress().getPort() + path;
        key.setKeyId("k1");
        serve(
                path + "/.well-known/openid-configuration",
                Map.of(
                        "issuer",
                        url,
                        "jwks_uri",
                        url + "/keys",
                        "authorization_endpoint",
                        url + "/authorize",
                        "token_endpoint",
                        url + "/token"));
        serve(path + "/keys", Map.of("keys", List.of(key.toParams(JsonWebKey.OutputControlLevel.PUBLIC_ONLY))));
        server.start();
    }

    public static long now() {
        return Instant.now().getEpochSecond();
    }

    public String id() {
        return id;
    }

    public String url() {
        return url;
    }

    /** With no preset and a lifetime of an hour, unless {@code members} says otherwise. */
    public OtherIssuer register(Map<String, ?> members) {
        Map<String, Object> record =
                new HashMap<>(Map.of("id", id, "issuer", url, "audience", AUDIENCE, "max_token_lifetime", 3600));
        record.putAll(members);
        asAdmin("POST", "/admin/issuers", record).expect(201);
        return this;
    }

    /** Returns once no instance goes by the old record. */
    public Response update(Map<String, ?> members) {
        Response answer = asAdmin("PATCH", "/admin/issuers/" + id + "?wait=enforced", members)
                .expect(200);
        assertThat(answer.json().at("/revocation/state").asText()).isEqualTo("enforced");
        return answer;
    }

    /** Returns once it is enforced. */
    public void revoke(Map<String, ?> what) {
        assertThat(asAdmin("POST", "/issuers/" + id + "/revocations?wait=enforced", what)
                        .expect(200)
                        .text("state"))
                .isEqualTo("enforced");
    }

    public Response asAdmin(String method, String path, Object body) {
        if (admin == null) {
            admin = adminLogin.get();
        }
        return auth.request(method, path).bearer(admin).json(body).send();
    }

    /**
     * The access token of a new user, session and client with the role {@code user}, issued now. {@code changes} are
     * names and values in turn, and a null value removes a claim.
     */
    public String token(@Nullable Object... changes) {
        Map<String, Object> claims =
                new HashMap<>(Map.of("aud", AUDIENCE, "exp", now() + 600, "roles", List.of("user")));
        List.of("sub", "sid", "client_id")
                .forEach(name -> claims.put(name, UUID.randomUUID().toString()));
        for (int i = 0; i < changes.length; i += 2) {
            claims.put((String) changes[i], changes[i + 1]);
        }
        return sign("JWT", claims);
    }

    /** It adds {@code iss}, {@code iat} and {@code jti} unless the claims mention them. */
    public String sign(String type, Map<String, ?> claims) {
        Map<String, Object> all = new HashMap<>(
                Map.of("iss", url, "iat", now(), "jti", UUID.randomUUID().toString()));
        all.putAll(claims);
        all.values().removeIf(Objects::isNull);
        JsonWebSignature jws = new JsonWebSignature();
        jws.setAlgorithmHeaderValue("ES256");
        jws.setKeyIdHeaderValue(key.getKeyId());
        jws.setHeader("typ", type);
        jws.setKey(key.getPrivateKey());
        try {
            jws.setPayload(JSON.writeValueAsString(all));
            return jws.getCompactSerialization();
        } catch (IOException | JoseException e) {
            throw new IllegalStateException(e);
        }
    }

    private void serve(String path, Map<String, ?> document) {
        server.createContext(path, exchange -> {
            try (exchange) {
                byte[] body = JSON.writeValueAsBytes(document);
                exchange.getResponseHeaders().set("Content-Type", "application/json");
                exchange.sendResponseHeaders(200, body.length);
                exchange.getResponseBody().write(body);
            }
        });
    }

    @Override
    public void close() {
        try {
            assertThat(asAdmin("DELETE", "/admin/issuers/" + id, Map.of()).status())
                    .isIn(200, 202, 404);
        } finally {
            server.stop(0);
        }
    }
}
