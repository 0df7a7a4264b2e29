package dev.rescind.system.keycloak;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.KeyUse;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.oauth2.sdk.auth.PrivateKeyJWT;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.sun.net.httpserver.HttpServer;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.keycloak.Realm;
import dev.rescind.sandbox.keycloak.Tokens;
import dev.rescind.sandbox.keycloak.Trials;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Map;

/** Gets a token that Keycloak signs in a later second than that in which its client was disabled. */
final class OvertakenRequest {
    private OvertakenRequest() {}

    /** Keycloak finds the client enabled and then fetches its keys, which is when the admin acts. */
    static Tokens tokenOfADisabledClient(Realm realm) throws IOException, JOSEException {
        String client = FurtherWays.name();
        ECKey key = new ECKeyGenerator(Curve.P_256)
                .keyID("key")
                .keyUse(KeyUse.SIGNATURE)
                .algorithm(JWSAlgorithm.ES256)
                .generate();
        HttpServer keys = HttpServer.create(new InetSocketAddress(Ports.HOST, 0), 0);
        String url = "http://" + Ports.HOST + ":" + keys.getAddress().getPort();
        String path = realm.add(
                "/clients",
                Map.of(
                        "clientId",
                        client,
                        "serviceAccountsEnabled",
                        true,
                        "clientAuthenticatorType",
                        "client-jwt",
                        "attributes",
                        Map.of("use.jwks.url", "true", "jwks.url", url)));
        keys.createContext("/", exchange -> {
            realm.admin("PUT", path, Map.of("enabled", false));
            Trials.awaitNextSecond();
            byte[] body = new JWKSet(key).toString().getBytes(UTF_8);
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        keys.start();
        try {
            var proof = new PrivateKeyJWT(
                    new ClientID(client),
                    URI.create(realm.issuer()),
                    JWSAlgorithm.ES256,
                    key.toPrivateKey(),
                    "key",
                    null);
            Map<String, String> form = Map.of(
                    "grant_type",
                    "client_credentials",
                    "client_assertion_type",
                    PrivateKeyJWT.CLIENT_ASSERTION_TYPE,
                    "client_assertion",
                    proof.getClientAssertion().serialize());
            return new Tokens(
                    client, realm.post("token", client, form).expect(200).text("access_token"), "", "", "");
        } finally {
            keys.stop(0);
        }
    }
}
