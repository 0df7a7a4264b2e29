package dev.rescind.system.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Credentials;
import dev.rescind.system.Browser;
import dev.rescind.system.Page;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Requests that must be refused or ignored, and must spend and end nothing. */
final class FailedAttempts {
    static final List<Way> WAYS = List.of(
            Way.endsNothing("a wrong password", FailedAttempts::wrongPassword, "POST /login", "POST /me/password"),
            Way.endsNothing("a code with a wrong verifier or redirect URI", FailedAttempts::wrongVerifier, Client.CODE),
            Way.endsNothing(
                    "a refresh that asks for another scope or audience", FailedAttempts::widerRefresh, Client.REFRESH),
            Way.endsNothing(
                    "an exchange that asks for another role, scope, audience or topic",
                    FailedAttempts::widerExchange,
                    Client.EXCHANGE),
            Way.endsNothing("a client revokes another's tokens", FailedAttempts::revokeAnothers, "POST /oauth/revoke"),
            Way.endsNothing("a user ends another's session", FailedAttempts::endAnothers, "DELETE /sessions/{id}"),
            Way.endsNothing("an access token as a logout's hint", FailedAttempts::wrongHint, "GET /oauth/logout"),
            Way.endsNothing(
                    "a provider's logout names an unknown `sid`",
                    world -> ProviderEndings.logOut(ProviderLogins.some(world).user, Map.of("sid", "unknown")),
                    "POST /oauth/providers/{id}/logout"));

    private FailedAttempts() {}

    private static void wrongPassword(World world) {
        User user = Victims.localUser(world);
        world.auth
                .post("/login")
                .json(new Credentials(user.email, "not the password"))
                .send()
                .expect(401);
        Holder.with(Victims.caller(world, user).value(), world.auth.post("/me/password"))
                .json(Map.of("current_password", "not the password", "new_password", Site.newName("password")))
                .send()
                .expect(403);
    }

    private static void wrongVerifier(World world) {
        Client client = Clients.some(world, Client.Profile.ALL, Client.CODE);
        Session grant = Grants.authorize(world, Logins.someInBrowser(world), client);
        for (var wrong :
                List.of(Map.of("code_verifier", "w".repeat(43)), Map.of("redirect_uri", "https://app.example/"))) {
            Map<String, String> form = new HashMap<>(grant.redemption);
            form.putAll(wrong);
            client.post(world.site, client.usualKey(), "/oauth/token", form).expect(400);
        }
        Grants.redeem(world, grant, client.usualKey());
    }

    private static void widerRefresh(World world) {
        Session grant = Grants.some(world);
        Client client = grant.client();
        List<Map<String, String>> wider = new ArrayList<>(List.of(Map.of("resource", "https://other.example")));
        client.list("scopes").stream()
                // A standard scope that the grant lacks is left out, and not refused.
                .filter(scope -> !grant.scopes.contains(scope) && !scope.equals("email"))
                .forEach(scope -> wider.add(Map.of("scope", scope)));
        if (grant.boundToAudience) {
            wider.add(Map.of("audience", Site.DEFAULT_AUDIENCE));
        }
        wider.forEach(
                more -> Grants.tryRefresh(world, grant, client.usualKey(), more).expect(400));
    }

    private static void widerExchange(World world) {
        Token source = Exchanges.someSource(world, world.dice.oneIn(2));
        Client client = Clients.some(world, Client.Profile.SERVICES, Client.EXCHANGE);
        for (Kind kind : List.of(Kind.EXCHANGED_TOKEN, Kind.CONTEXT)) {
            for (String parameter : List.of("roles", "scope", "audience")) {
                Map<String, String> form = Exchanges.form(
                        source.value(),
                        source.isContext(),
                        kind,
                        kind == Kind.CONTEXT ? Site.TOPIC : Site.DEFAULT_AUDIENCE);
                form.put(parameter, "other");
                client.post(world.site, client.usualKey(), "/oauth/token", form).expect(400);
            }
        }
    }

    private static void revokeAnothers(World world) {
        Session grant = Grants.some(world);
        String accessToken =
                Grants.refresh(world, grant, grant.client().usualKey()).value();
        for (String token : List.of(accessToken, grant.refreshToken)) {
            world.stranger.post("/oauth/revoke", Map.of("token", token)).expect(400);
            world.auth.post("/oauth/revoke").form(Map.of("token", token)).send().expect(401);
        }
    }

    private static void endAnothers(World world) {
        Session session = Victims.anySession(world);
        Token other = Logins.inBody(world, Users.signUp(world, Credentials.random("user")));
        Holder.with(other.value(), world.auth.delete("/sessions/" + session.id))
                .send()
                .expect(404);
    }

    private static void wrongHint(World world) {
        Session grant = Grants.some(world);
        String token = Grants.refresh(world, grant, grant.client().usualKey()).value();
        Page page = world.site.open(new Browser(), "/oauth/logout?id_token_hint=" + token);
        assertThat(page.response().status()).isLessThan(500);
    }
}
