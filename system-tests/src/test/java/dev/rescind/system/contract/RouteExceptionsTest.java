package dev.rescind.system.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.system.DeclaredRoutes;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Lists the routes that are less strict than the rest, so that none joins or leaves them by accident. */
class RouteExceptionsTest {
    private static List<String> declaring(String annotation) {
        return DeclaredRoutes.all().stream()
                .filter(route -> route.annotations().contains(annotation))
                .map(Object::toString)
                .toList();
    }

    @Test
    void onlyRoutesThatRevokeWorkWhileStale() {
        assertThat(declaring("OnlyRevokes"))
                .containsExactlyInAnyOrder(
                        "POST /logout",
                        "POST /logout/everywhere",
                        "POST /oauth/global-token-revocation",
                        "POST /admin/users/{id}/logout",
                        "DELETE /me",
                        "DELETE /sessions/{id}",
                        "DELETE /admin/users/{id}",
                        "DELETE /admin/users/{id}/sessions/{session}",
                        "DELETE /admin/clients/{id}",
                        "DELETE /admin/clients/{id}/keys/{key}",
                        "DELETE /admin/signing-keys/{kid}",
                        "DELETE /admin/identity-providers/{id}",
                        "DELETE /admin/issuers/{id}",
                        "POST /issuers/{id}/revocations",
                        "PATCH /admin/users/{id}",
                        "PATCH /admin/clients/{id}",
                        "PATCH /admin/identity-providers/{id}");
    }

    @Test
    void thirdPartiesReachNoAccountRoute() {
        assertThat(declaring("ThirdPartiesAllowed"))
                .containsExactlyInAnyOrder(
                        "GET /oauth/userinfo", "POST /oauth/userinfo", "POST /oauth/global-token-revocation");
    }

    @Test
    void anyOriginReachesOnlyWhatAnAppInABrowserNeeds() {
        assertThat(declaring("AnyOrigin"))
                .containsExactlyInAnyOrder(
                        "GET /.well-known/jwks.json",
                        "GET /.well-known/openid-configuration",
                        "GET /.well-known/oauth-authorization-server",
                        "POST /oauth/token",
                        "POST /oauth/revoke",
                        "GET /oauth/userinfo",
                        "POST /oauth/userinfo");
    }
}
