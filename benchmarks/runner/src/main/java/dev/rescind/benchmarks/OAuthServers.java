package dev.rescind.benchmarks;

import dev.rescind.common.shared.Json;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Jvm;
import dev.rescind.sandbox.Keycloak;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Workspace;
import dev.rescind.sandbox.keycloak.Realm;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.jose4j.jwk.EcJwkGenerator;
import org.jose4j.jwk.JsonWebKey;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.keys.EllipticCurves;
import org.jose4j.lang.JoseException;

/** Gives each of the three servers the same client and users. */
final class OAuthServers {
    private static final String SECRET = UUID.randomUUID().toString();

    /** The browser would stop at this address; nothing calls it. */
    private static final String CALLBACK = "https://app.example/callback";

    private OAuthServers() {}

    static OAuthServer rescind(Stack stack) {
        Accounts.asAdmin(stack, "/admin/clients")
                .json(Map.of(
                        "id",
                        OAuthServer.CLIENT,
                        "first_party",
                        true,
                        "grants",
                        List.of("client_credentials", "password", "refresh_token")))
                .send()
                .expect(201);
        IntStream.range(0, OAuthServer.CONNECTIONS)
                .forEach(number -> stack.auth()
                        .http()
                        .post("/signup")
                        .json(new Credentials(OAuthServer.user(number), OAuthServer.PASSWORD))
                        .send()
                        .expect(201));
        return OAuthServer.withPasswords(
                "Rescind",
                Accounts.processes(stack),
                stack.auth().port(),
                "/oauth/token",
                "/oauth/introspect",
                Accounts.asAdmin(stack, "/admin/clients/" + OAuthServer.CLIENT + "/keys")
                        .send()
                        .text("key"));
    }

    /** Keycloak shows a token only to a client that is among its audiences. */
    static Map<String, Object> audienceMapper(String client) {
        return Map.of(
                "name", "audience",
                "protocol", "openid-connect",
                "protocolMapper", "oidc-audience-mapper",
                "config",
                        Map.of(
                                "included.client.audience",
                                client,
                                "access.token.claim",
                                "true",
                                "introspection.token.claim",
                                "true"));
    }

    static OAuthServer keycloak(Keycloak keycloak, Postgres database) {
        URI realm = URI.create(keycloak.createRealm(
                "bench",
                Json.write(Map.of(
                        "realm",
                        "bench",
                        "enabled",
                        true,
                        "revokeRefreshToken",
                        true,
                        "accessTokenLifespan",
                        900,
                        "clients",
                        List.of(
                                keycloakClient(OAuthServer.CLIENT, "RS256"),
                                keycloakClient(OAuthServer.EC_CLIENT, "ES256")),
                        "users",
                        IntStream.range(0, OAuthServer.CONNECTIONS)
                                .mapToObj(OAuthServer::user)
                                .map(name -> Realm.user(new Credentials(name, OAuthServer.PASSWORD)))
                                .toList()))));
        String token = realm.getPath() + "/protocol/openid-connect/token";
        return OAuthServer.withPasswords(
                "Keycloak",
                Processes.of(keycloak.process(), database.process()),
                realm.getPort(),
                token,
                token + "/introspect",
                SECRET);
    }

    private static Map<String, Object> keycloakClient(String id, String algorithm) {
        return Map.of(
                "clientId",
                id,
                "secret",
                SECRET,
                "serviceAccountsEnabled",
                true,
                "directAccessGrantsEnabled",
                true,
                "attributes",
                Map.of("access.token.signed.response.alg", algorithm),
                "protocolMappers",
                List.of(audienceMapper(id)));
    }

    /** Its keys are made here, so that making them is no part of its start. */
    static Service launchSpring(Workspace workspace, Postgres database) throws JoseException {
        PublicJsonWebKey rsa = RsaJwkGenerator.generateJwk(2048);
        PublicJsonWebKey ec = EcJwkGenerator.generateJwk(EllipticCurves.P256);
        rsa.setKeyId("rsa");
        ec.setKeyId("ec");
        return Service.launch(
                "benchmarks/spring-issuer",
                "spring-issuer",
                workspace,
                Ports.free(),
                Jvm.FULL_SPEED,
                Map.of(
                        "SPRING_DATASOURCE_URL",
                        database.jdbcUrl(),
                        "BENCH_SECRET",
                        SECRET,
                        "BENCH_PASSWORD",
                        OAuthServer.PASSWORD,
                        "BENCH_KEYS",
                        new JsonWebKeySet(rsa, ec).toJson(JsonWebKey.OutputControlLevel.INCLUDE_PRIVATE)));
    }

    static OAuthServer spring(Service server, Postgres database) {
        Http http = server.awaitReady().http();
        return new OAuthServer(
                "Spring Authorization Server",
                Processes.of(server.process(), database.process()),
                server.port(),
                "/oauth2/token",
                "/oauth2/introspect",
                number -> byCode(http),
                SECRET);
    }

    /** It has no password grant. */
    private static Connection.Answer byCode(Http http) {
        String cookie = http.post("/login")
                .form(Map.of("username", "user", "password", OAuthServer.PASSWORD))
                .send()
                .expect(302)
                .header("Set-Cookie")
                .orElseThrow();
        String location = http.get("/oauth2/authorize?response_type=code&client_id=" + OAuthServer.CLIENT
                        + "&redirect_uri=" + CALLBACK)
                .header("Cookie", cookie.substring(0, cookie.indexOf(';')))
                .send()
                .expect(302)
                .header("Location")
                .orElseThrow();
        Response answer = http.post("/oauth2/token")
                .header("Authorization", OAuthServer.basic(OAuthServer.CLIENT, SECRET))
                .form(Map.of(
                        "grant_type",
                        "authorization_code",
                        "redirect_uri",
                        CALLBACK,
                        "code",
                        location.substring(location.indexOf("code=") + "code=".length())))
                .send();
        return new Connection.Answer(answer.status(), answer.body());
    }
}
