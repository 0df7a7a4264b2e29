package dev.rescind.system.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.system.Browser;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The forced endings of one session, or of an app's. */
final class SessionEndings {
    static final List<Way> WAYS = List.of(
            way("the user ends a session", SessionEndings::byUser, "DELETE /sessions/{id}"),
            way("the user ends a device on the account page", SessionEndings::onPage, "POST /account/sessions/end"),
            way("an admin ends a session", SessionEndings::byAdmin, "DELETE /admin/users/{id}/sessions/{session}"),
            way("an admin ends a session in the console", SessionEndings::inConsole, "POST /console/users/{id}"),
            way("a login's spent refresh token is used again", SessionEndings::reuseInBody, "POST /refresh"),
            way(
                    "a spent refresh cookie is used again",
                    SessionEndings::reuseCookie,
                    "POST /refresh",
                    "GET /refresh/page"),
            way("a grant's spent refresh token is used again", SessionEndings::reuseInGrant, Client.REFRESH),
            way("a code is used again", SessionEndings::reuseCode, Client.CODE),
            way("a login's refresh token is revoked", SessionEndings::revokeLogin, "POST /oauth/revoke"),
            way("an app revokes its refresh token", SessionEndings::revokeGrant, "POST /oauth/revoke"),
            Way.ends(
                    Effect.CONNECTION,
                    "the user disconnects the app",
                    SessionEndings::disconnect,
                    "POST /account/apps/disconnect"));

    private SessionEndings() {}

    private static Way way(String name, Consumer<World> action, String... routes) {
        return Way.ends(Effect.SESSION, name, action, routes);
    }

    private static void byUser(World world) {
        Session session = Victims.anySession(world);
        String caller = Victims.caller(world, session.user).value();
        world.ended(
                session.thing,
                Holder.with(caller, world.auth.delete("/sessions/" + session.id + "?wait=enforced"))
                        .send());
    }

    private static void onPage(World world) {
        Session login = Victims.session(world, found -> found.thing.kind == Kind.LOGIN, () -> Logins.someInBody(world));
        world.site.submit(
                Victims.anotherBrowser(world, login.user).browser(), "/account/sessions/end", Map.of("id", login.id));
        world.ended(login.thing);
    }

    private static void byAdmin(World world) {
        Session session = Victims.anySession(world);
        world.ended(session.thing, world.admin.delete(session.user.path() + "/sessions/" + session.id));
    }

    private static void inConsole(World world) {
        Session session = Victims.anySession(world);
        world.admin.console("/console/users/" + session.user.id, Map.of("action", "end", "id", session.id));
        world.ended(session.thing);
    }

    private static void reuseInBody(World world) {
        Session login = Victims.bodyLogin(world);
        Map<String, String> spent = Map.of("refresh_token", login.refreshToken);
        Logins.refresh(world, login);
        world.auth.post("/refresh").json(spent).send().expect(401);
        world.ended(login.thing);
    }

    private static void reuseCookie(World world) {
        Session login = Victims.browserLogin(world);
        Browser thief = login.browser().copy();
        thief.forgetAccessToken();
        thief.forget("rescind_login");
        Logins.refresh(world, login);
        if (world.dice.oneIn(2)) {
            thief.send(world.site.request(thief, "POST", "/refresh")).expect(401);
        } else {
            assertThat(world.site.open(thief, "/account").url().getPath()).isEqualTo("/account/login");
        }
        world.ended(login.thing);
    }

    private static void reuseInGrant(World world) {
        Session grant = Victims.grant(world);
        Map<String, String> spent = Map.of("refresh_token", grant.refreshToken);
        Grants.refresh(world, grant, grant.client().anyKey(world.dice));
        Grants.tryRefresh(world, grant, grant.client().anyKey(world.dice), spent)
                .expect(400);
        world.ended(grant.thing);
    }

    private static void reuseCode(World world) {
        Session grant = Grants.byCode(world);
        Growth.under(world, grant.thing);
        grant.client()
                .post(world.site, grant.client().anyKey(world.dice), "/oauth/token", grant.redemption)
                .expect(400);
        world.ended(grant.thing);
    }

    private static void revokeLogin(World world) {
        Session login = Victims.bodyLogin(world);
        world.auth
                .post("/oauth/revoke")
                .form(Map.of("token", login.refreshToken))
                .send()
                .expect(200);
        world.ended(login.thing);
    }

    private static void revokeGrant(World world) {
        Session grant = Victims.grant(world);
        Client client = grant.client();
        client.post(world.site, client.anyKey(world.dice), "/oauth/revoke", Map.of("token", grant.refreshToken))
                .expect(200);
        world.ended(grant.thing);
    }

    private static void disconnect(World world) {
        Session grant = Victims.session(
                world,
                found -> Grants.isOne(found) && found.client().profile.equals(Client.Profile.THIRD_PARTY),
                () -> Grants.byCode(
                                world,
                                Logins.someInBrowser(world),
                                Clients.some(world, List.of(Client.Profile.THIRD_PARTY), Client.CODE))
                        .requireSession());
        Session login = Victims.browserOf(world, grant.user);
        Grants.leaveUnredeemed(world, login, grant.client());
        Growth.logOutWithAContext(world, Grants.byCode(world, login, grant.client()));
        world.site.submit(login.browser(), "/account/apps/disconnect", Map.of("id", grant.client().id));
        world.ended(grant.thing.source(Kind.CONNECTION));
        // The next request must ask for consent again.
        Grants.byCode(world, login, grant.client());
    }
}
