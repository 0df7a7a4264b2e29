package dev.rescind.auth.oauth;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.client.ClientFields;
import dev.rescind.auth.route.AnyOrigin;
import dev.rescind.auth.settings.AuthSettings;
import dev.rescind.common.shared.Json;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** RFC 8414 and OpenID Connect Discovery 1.0, which one document satisfies. */
@Path("/.well-known")
@PermitAll
@AnyOrigin
public class DiscoveryResource {
    private static final List<String> PROOFS = List.of("client_secret_basic", "client_secret_post", "private_key_jwt");
    private static final List<String> ALGORITHMS = List.of("RS256", "ES256");

    private final String document;

    DiscoveryResource(CheckedSettings settings, AuthSettings auth) {
        List<String> proofs = auth.clientCertificates().enabled()
                ? Stream.concat(PROOFS.stream(), Stream.of("tls_client_auth", "self_signed_tls_client_auth"))
                        .toList()
                : PROOFS;
        String issuer = settings.issuer();
        ObjectNode json = Json.object().put("issuer", issuer).put("jwks_uri", issuer + "/.well-known/jwks.json");
        new TreeMap<>(Map.of(
                        "authorization",
                        "authorize",
                        "token",
                        "token",
                        "revocation",
                        "revoke",
                        "introspection",
                        "introspect",
                        "userinfo",
                        "userinfo",
                        "end_session",
                        "logout",
                        "global_token_revocation",
                        "global-token-revocation"))
                .forEach((name, path) -> json.put(name + "_endpoint", issuer + "/oauth/" + path));
        for (String endpoint : List.of("token", "revocation", "introspection")) {
            json.putPOJO(
                            endpoint + "_endpoint_auth_methods_supported",
                            endpoint.equals("introspection")
                                    ? proofs
                                    : Stream.concat(proofs.stream(), Stream.of("none"))
                                            .toList())
                    .putPOJO(endpoint + "_endpoint_auth_signing_alg_values_supported", ALGORITHMS);
        }
        document = json.putPOJO("global_token_revocation_endpoint_auth_methods_supported", List.of("Bearer"))
                .putPOJO("grant_types_supported", ClientFields.GRANTS)
                .putPOJO("response_types_supported", List.of("code"))
                .putPOJO("response_modes_supported", List.of("query"))
                .putPOJO("code_challenge_methods_supported", List.of("S256"))
                .putPOJO("scopes_supported", List.of(UserGrants.OPENID, "email", GlobalRevocationResource.SCOPE))
                .putPOJO(
                        "claims_supported",
                        List.of(
                                "iss",
                                "sub",
                                "aud",
                                "exp",
                                "iat",
                                "auth_time",
                                "nonce",
                                "sid",
                                "email",
                                "email_verified",
                                "groups"))
                .putPOJO("subject_types_supported", List.of("public"))
                .putPOJO("id_token_signing_alg_values_supported", ALGORITHMS)
                .putPOJO("prompt_values_supported", List.of("none", "login", "consent", "select_account"))
                .put("authorization_response_iss_parameter_supported", true)
                .put("request_uri_parameter_supported", false)
                .put("backchannel_logout_supported", true)
                .put("backchannel_logout_session_supported", true)
                .toString();
    }

    @GET
    @Path("{name:openid-configuration|oauth-authorization-server}")
    public Response metadata() {
        return Response.ok(document, MediaType.APPLICATION_JSON).build();
    }
}
