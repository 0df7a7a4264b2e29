package dev.rescind.auth.oauth;

import dev.rescind.auth.client.ClientFields;
import dev.rescind.common.shared.VerificationKey;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(description = "RFC 8414 and OpenID Connect Discovery 1.0, which one document satisfies.")
public record ServerMetadata(
        String issuer,
        String jwksUri,
        String authorizationEndpoint,
        String endSessionEndpoint,
        String globalTokenRevocationEndpoint,
        String introspectionEndpoint,
        String revocationEndpoint,
        String tokenEndpoint,
        String userinfoEndpoint,
        List<String> tokenEndpointAuthMethodsSupported,
        List<String> tokenEndpointAuthSigningAlgValuesSupported,
        List<String> revocationEndpointAuthMethodsSupported,
        List<String> revocationEndpointAuthSigningAlgValuesSupported,
        List<String> introspectionEndpointAuthMethodsSupported,
        List<String> introspectionEndpointAuthSigningAlgValuesSupported,
        List<String> globalTokenRevocationEndpointAuthMethodsSupported,
        List<String> grantTypesSupported,
        List<String> responseTypesSupported,
        List<String> responseModesSupported,
        List<String> codeChallengeMethodsSupported,
        List<String> scopesSupported,
        List<String> claimsSupported,
        List<String> subjectTypesSupported,
        List<String> idTokenSigningAlgValuesSupported,
        List<String> dpopSigningAlgValuesSupported,
        List<String> promptValuesSupported,
        boolean authorizationResponseIssParameterSupported,
        boolean requestUriParameterSupported,
        boolean backchannelLogoutSupported,
        boolean backchannelLogoutSessionSupported) {
    private static final List<String> ALGORITHMS = List.of("RS256", "ES256");
    private static final List<String> CLAIMS = Stream.concat(
                    Stream.of(
                            "iss",
                            "sub",
                            "aud",
                            "exp",
                            "iat",
                            "auth_time",
                            "amr",
                            "nonce",
                            "sid",
                            "email",
                            "email_verified",
                            "groups",
                            "preferred_username"),
                    UserInfo.BY_SCOPE.values().stream().flatMap(List::stream).sorted())
            .toList();

    static ServerMetadata of(String issuer, boolean mutualTls) {
        List<String> proofs = new ArrayList<>(List.of("client_secret_basic", "client_secret_post", "private_key_jwt"));
        if (mutualTls) {
            proofs.addAll(List.of("tls_client_auth", "self_signed_tls_client_auth"));
        }
        List<String> proofsOrNone =
                Stream.concat(proofs.stream(), Stream.of("none")).toList();
        return new ServerMetadata(
                issuer,
                issuer + "/.well-known/jwks.json",
                issuer + "/oauth/authorize",
                issuer + "/oauth/logout",
                issuer + "/oauth/global-token-revocation",
                issuer + "/oauth/introspect",
                issuer + "/oauth/revoke",
                issuer + "/oauth/token",
                issuer + "/oauth/userinfo",
                /* tokenEndpointAuthMethodsSupported= */ proofsOrNone,
                VerificationKey.CLIENT_ALGORITHMS,
                /* revocationEndpointAuthMethodsSupported= */ proofsOrNone,
                VerificationKey.CLIENT_ALGORITHMS,
                /* introspectionEndpointAuthMethodsSupported= */ proofs,
                VerificationKey.CLIENT_ALGORITHMS,
                /* globalTokenRevocationEndpointAuthMethodsSupported= */ List.of("Bearer"),
                ClientFields.GRANTS,
                /* responseTypesSupported= */ List.of("code"),
                /* responseModesSupported= */ Callback.MODES,
                /* codeChallengeMethodsSupported= */ List.of("S256"),
                /* scopesSupported= */ Stream.concat(Scopes.STANDARD.stream(), Stream.of(GlobalRevocations.SCOPE))
                        .toList(),
                CLAIMS,
                /* subjectTypesSupported= */ List.of("public"),
                /* idTokenSigningAlgValuesSupported= */ ALGORITHMS,
                /* dpopSigningAlgValuesSupported= */ VerificationKey.CLIENT_ALGORITHMS,
                /* promptValuesSupported= */ List.of("none", "login", "consent", "select_account"),
                /* authorizationResponseIssParameterSupported= */ true,
                /* requestUriParameterSupported= */ false,
                /* backchannelLogoutSupported= */ true,
                /* backchannelLogoutSessionSupported= */ true);
    }
}
