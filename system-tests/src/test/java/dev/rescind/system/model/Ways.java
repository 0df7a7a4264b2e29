package dev.rescind.system.model;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Every way that the model knows, and the routes that need none. */
final class Ways {
    static final List<Way> ALL = Stream.of(
                    Users.WAYS,
                    Logins.WAYS,
                    ProviderLogins.WAYS,
                    Grants.WAYS,
                    Clients.WAYS,
                    ClientTokens.WAYS,
                    BoundTokens.WAYS,
                    Assertions.WAYS,
                    Exchanges.WAYS,
                    Logouts.WAYS,
                    SessionEndings.WAYS,
                    UserEndings.WAYS,
                    TokenEndings.WAYS,
                    ClientEndings.WAYS,
                    ProviderEndings.WAYS,
                    HarmlessChanges.WAYS,
                    FailedAttempts.WAYS,
                    Links.WAYS,
                    SecondFactors.WAYS,
                    Misuses.WAYS)
            .flatMap(List::stream)
            .toList();

    /** Routes that neither give nor end a credential of Rescind's own users and clients, by the reason why. */
    static final Map<String, List<String>> INERT_ROUTES = Map.of(
            "public documents",
            List.of(
                    "GET /.well-known/jwks.json",
                    "GET /.well-known/openid-configuration",
                    "GET /.well-known/oauth-authorization-server"),
            "they only redirect to a page, or show an empty form",
            List.of(
                    "GET /",
                    "GET /login",
                    "GET /signup",
                    "GET /account/login",
                    "GET /account/signup",
                    "GET /account/forgot"),
            "they only describe the caller or a token",
            List.of(
                    "GET /me",
                    "GET /sessions",
                    "GET /oauth/userinfo",
                    "POST /oauth/userinfo",
                    "POST /oauth/introspect",
                    "GET /tokens/revocation/{jti}"),
            "they only show records to an admin, and never a secret",
            List.of(
                    "GET /admin/users",
                    "GET /admin/users/{id}",
                    "GET /admin/users/{id}/sessions",
                    "GET /admin/clients",
                    "GET /admin/clients/{id}",
                    "GET /admin/clients/{id}/keys",
                    "GET /admin/signing-keys",
                    "GET /admin/identity-providers",
                    "GET /admin/identity-providers/{id}",
                    "GET /admin/issuers",
                    "GET /admin/issuers/{id}",
                    "GET /admin/instances",
                    "GET /admin/audit",
                    "GET /admin/receivers",
                    "GET /tokens/revocation/list"),
            "they only show records, and renew a lapsed access cookie as GET /account does",
            List.of(
                    "GET /console",
                    "GET /console/users/{id}",
                    "GET /console/clients",
                    "GET /console/clients/{id}",
                    "GET /console/signing-keys",
                    "GET /console/issuers",
                    "GET /console/issuers/{id}",
                    "GET /console/instances",
                    "GET /console/revocations",
                    "GET /console/users",
                    "GET /console/audit",
                    "GET /console/providers",
                    "GET /console/providers/{id}",
                    "GET /console/receivers"),
            "they reach only another issuer's tokens, each way against each of which is tried in the package issuers",
            List.of(
                    "POST /admin/issuers",
                    "PATCH /admin/issuers/{id}",
                    "DELETE /admin/issuers/{id}",
                    "POST /issuers/{id}/revocations",
                    "POST /issuers/{id}/heartbeat",
                    "POST /issuers/{id}/logout",
                    "POST /issuers/{id}/events",
                    "POST /console/issuers",
                    "POST /console/issuers/{id}"),
            "they change who hears of an ending or is waited for, and not what it ends",
            List.of(
                    "POST /admin/receivers",
                    "POST /console/receivers",
                    "DELETE /admin/receivers/{id}",
                    "DELETE /admin/instances/{service}/{id}",
                    "POST /feed",
                    "GET /feed/snapshot",
                    "DELETE /feed/instances/{service}/{instance}"));

    private Ways() {}

    static List<Way> of(Way.Group group) {
        return ALL.stream().filter(way -> way.group() == group).toList();
    }
}
