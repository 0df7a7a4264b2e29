package dev.rescind.system.model;

import dev.rescind.sandbox.Wait;
import dev.rescind.system.Browser;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The plain logouts, after which a queued message may still run. */
final class Logouts {
    static final List<Way> WAYS = List.of(
            way("log out with an access token", Logouts::byAccessToken, "POST /logout"),
            way(
                    "log out with a login's refresh token",
                    world -> byRefreshToken(world, Victims.bodyLogin(world)),
                    "POST /logout"),
            way(
                    "log out with a grant's refresh token, which ends only that grant",
                    world -> byRefreshToken(world, Victims.grant(world)),
                    "POST /logout"),
            way("log out with cookies", Logouts::byCookies, "POST /logout"),
            way("log out after a second login for cookies", Logouts::afterSecondLogin, "POST /logout"),
            way("log out on the account page", Logouts::onPage, "POST /account/logout"),
            way("an app logs the browser out, with an ID token as the hint", Logouts::byHint, "GET /oauth/logout"),
            way(
                    "an app asks for a logout, and the user agrees",
                    Logouts::byAgreement,
                    "POST /oauth/logout",
                    "GET /oauth/logout/continue",
                    "POST /oauth/logout/confirm"),
            way(
                    "a hint with no browser login, which ends only its own grant",
                    Logouts::byHintAlone,
                    "GET /oauth/logout"),
            way("another user logs in in that browser", Logouts::byAnotherUser, "POST /login", "POST /account/login"),
            way("a login past the session limit displaces the oldest", Logouts::byDisplacement, "POST /login"));

    private Logouts() {}

    static void of(World world, Session login) {
        Browser browser = login.browser().copy();
        if (world.dice.oneIn(2)) {
            browser.forgetAccessToken();
        }
        world.ended(login.thing, browser.send(world.site.request(browser, "POST", "/logout?wait=enforced")));
    }

    private static Way way(String name, Consumer<World> action, String... routes) {
        return Way.ends(Effect.LOGOUT, name, action, routes);
    }

    private static void byAccessToken(World world) {
        Token token = Victims.caller(world, Victims.user(world));
        Thing session = token.requireSession().thing;
        Growth.under(world, session);
        world.ended(
                session,
                Holder.with(token.value(), world.auth.post("/logout?wait=enforced"))
                        .send());
    }

    private static void byRefreshToken(World world, Session session) {
        Map<String, String> body = Map.of("refresh_token", session.refreshToken);
        world.ended(
                session.thing,
                world.auth.post("/logout?wait=enforced").json(body).send());
    }

    private static void byCookies(World world) {
        of(world, Victims.browserLogin(world));
    }

    private static void afterSecondLogin(World world) {
        Session later = Logins.againForCookies(world);
        Growth.under(world, later.thing.derived.get(later.thing.derived.size() - 1));
        of(world, later);
    }

    private static void onPage(World world) {
        Session login = Victims.browserLogin(world);
        world.site.submit(login.browser().copy(), "/account/logout", Map.of());
        world.ended(login.thing);
    }

    private static void byHint(World world) {
        Session login = Victims.browserLogin(world);
        hint(world, login.browser().copy(), grantUnder(world, login));
        world.ended(login.thing);
    }

    private static void byHintAlone(World world) {
        Session grant = grantUnder(world, Logins.someInBrowser(world));
        Growth.under(world, grant.thing);
        hint(world, new Browser(), grant);
        world.ended(grant.thing);
    }

    private static Session grantUnder(World world, Session login) {
        return Grants.byCode(world, login, Clients.some(world, Client.Profile.ALL, Client.CODE))
                .requireSession();
    }

    private static void hint(World world, Browser browser, Session grant) {
        world.site
                .open(browser, "/oauth/logout?id_token_hint=" + grant.idToken)
                .response()
                .expect(200);
    }

    private static void byAgreement(World world) {
        Session login = Victims.browserLogin(world);
        world.site
                .post(login.browser().copy(), "/oauth/logout", Map.of())
                .press("Log out")
                .response()
                .expect(200);
        world.ended(login.thing);
    }

    private static void byAnotherUser(World world) {
        Session login = Victims.browserLogin(world);
        User other = Users.newAdmin(world);
        Browser browser = login.browser().copy();
        if (world.dice.oneIn(2)) {
            browser.forgetAccessToken();
        }
        Logins.logIn(world, browser, other, world.dice.oneIn(2));
        Logins.enter(world, other, browser, null);
        world.ended(login.thing);
    }

    private static void byDisplacement(World world) {
        User user = Users.newAdmin(world);
        Session oldest = Logins.inBody(world, user).requireSession();
        Growth.under(world, oldest.thing);
        // Sessions are ordered by the second.
        long began = Bounds.now();
        Wait.until(Duration.ofSeconds(2), () -> Bounds.now() > began);
        Logins.inBody(world, user);
        List<String> fillers = Stream.generate(
                        () -> world.auth.post("/login").json(user.credentials()).send())
                .limit(Site.SESSION_LIMIT - 1)
                .map(answer -> answer.expect(200).text("access_token"))
                .toList();
        world.ended(oldest.thing);
        // Or every later login of this user would displace another.
        fillers.forEach(
                token -> Holder.with(token, world.auth.post("/logout")).send().expect(200));
    }
}
