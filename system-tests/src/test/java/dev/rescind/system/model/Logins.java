package dev.rescind.system.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Response;
import dev.rescind.system.Account;
import dev.rescind.system.Browser;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The ways to begin and renew a login with a password. */
final class Logins {
    static final List<Way> WAYS = List.of(
            Way.gives("log in", world -> inBody(world, Users.someLocal(world)), "POST /login"),
            Way.gives("log in for cookies", world -> inBrowser(world, Users.someLocal(world), false), "POST /login"),
            Way.gives(
                    "log in on the page",
                    world -> inBrowser(world, Users.someLocal(world), true),
                    "POST /account/login"),
            Way.gives(
                    "log in again on the page, which keeps the browser's login",
                    Logins::againOnPage,
                    "POST /account/login"),
            Way.gives(
                    "log in again for cookies, which puts the earlier login under the new one",
                    Logins::againForCookies,
                    "POST /login"),
            Way.gives("refresh", world -> refresh(world, someInBody(world)), "POST /refresh"),
            Way.gives("refresh by cookie", world -> refresh(world, someInBrowser(world)), "POST /refresh"),
            Way.gives("open a page with only the login cookie", Logins::renewByLoginCookie, "GET /account"),
            Way.gives("open a page with only the refresh cookie", Logins::renewForPage, "GET /refresh/page"),
            Way.gives("send a form with only the refresh cookie", Logins::renewForForm, "POST /refresh/page"));

    private Logins() {}

    static Session someInBody(World world) {
        return world.some(
                world.sessions,
                session -> session.isLive() && session.isBodyLogin(),
                () -> inBody(world, Users.someLocal(world)).requireSession());
    }

    static Session someInBrowser(World world) {
        return world.some(
                world.sessions,
                session -> session.isLive() && session.inBrowser(),
                () -> inBrowser(world, Users.someLocal(world), true));
    }

    static Token inBody(World world, User user) {
        return inBody(
                world,
                user,
                world.auth.post("/login").json(user.credentials()).send().expect(200));
    }

    static Token inBody(World world, User user, Response answer) {
        Session session = new Session(world.add(Kind.LOGIN, user.thing), user, null);
        world.sessions.add(session);
        session.refreshToken = answer.text("refresh_token");
        watchRefresh(world, session);
        return Issued.inSession(world, session, answer.text("access_token"));
    }

    static Session inBrowser(World world, User user, boolean onPage) {
        Browser browser = new Browser();
        logIn(world, browser, user, onPage);
        return enter(world, user, browser, null);
    }

    static void logIn(World world, Browser browser, User user, boolean onPage) {
        if (onPage) {
            world.site
                    .open(browser, "/account/login")
                    .logIn(user.credentials())
                    .response()
                    .expect(200);
        } else {
            browser.logIn(world.site.stack.auth(), new Account(world.auth, user.id, user.credentials()));
        }
    }

    /** For a browser that has just been logged in. */
    static Session enter(World world, User user, Browser browser, @Nullable Thing providerSession) {
        Thing thing =
                world.add(Kind.LOGIN, user.thing, user.provider == null ? null : user.provider.rules, providerSession);
        Session session = new Session(thing, user, null);
        session.browser = browser;
        world.sessions.add(session);
        Issued.inSession(world, session, browser.accessToken());
        watchRefresh(world, session);
        world.watch.always(
                world.add(Kind.LOGIN_COOKIE, thing),
                Door.PAGE.words,
                () -> Site.accepted(send(world, session, "GET", "/account")));
        return session;
    }

    static Token refresh(World world, Session session) {
        Response answer = tryRefresh(world, session).expect(200);
        return Issued.inSession(
                world, session, session.inBrowser() ? session.browser().accessToken() : answer.text("access_token"));
    }

    static Response tryRefresh(World world, Session session) {
        if (session.inBrowser()) {
            return send(world, session, "POST", "/refresh");
        }
        Response answer = world.auth
                .post("/refresh")
                .json(Map.of("refresh_token", session.refreshToken))
                .send();
        if (answer.status() == 200) {
            session.refreshToken = answer.text("refresh_token");
        }
        return answer;
    }

    private static void watchRefresh(World world, Session session) {
        world.watch.always(
                world.add(Kind.REFRESH_TOKEN, session.thing),
                Door.REFRESH.words,
                () -> Site.accepted(tryRefresh(world, session)));
    }

    /** A refusal may clear the cookies, which are kept to be tried again. */
    private static Response send(World world, Session session, String method, String path) {
        Browser copy = session.browser().copy();
        Response answer = copy.send(world.site.request(copy, method, path));
        if (answer.status() == 200) {
            session.browser = copy;
        }
        return answer;
    }

    private static void againOnPage(World world) {
        Session session = someLocalInBrowser(world);
        adopt(world, session, again(world, session, true));
    }

    /** Returns the new login. */
    static Session againForCookies(World world) {
        Session earlier = someLocalInBrowser(world);
        Session later = enter(world, earlier.user, again(world, earlier, false), null);
        Graph.derive(earlier.thing, later.thing);
        world.journal.note("new source of " + earlier.thing + ": " + later.thing);
        return later;
    }

    /** One that no later login has replaced in its browser. */
    private static Session someLocalInBrowser(World world) {
        return world.some(
                world.sessions,
                found -> found.isLive()
                        && found.inBrowser()
                        && found.user.isLocal()
                        && found.thing.sources.stream().noneMatch(source -> source.kind == Kind.LOGIN),
                () -> inBrowser(world, Users.someLocal(world), true));
    }

    private static Browser again(World world, Session session, boolean onPage) {
        Browser browser = session.browser().copy();
        if (world.dice.oneIn(2)) {
            browser.forgetAccessToken();
        }
        logIn(world, browser, session.user, onPage);
        return browser;
    }

    private static void renewByLoginCookie(World world) {
        Session session = someInBrowser(world);
        Browser browser = session.browser().copy();
        browser.forgetAccessToken();
        // The refresh cookie does not go to this path, and the redirect that would fetch it is not followed.
        browser.send(world.site.request(browser, "GET", "/account")).expect(200);
        adopt(world, session, browser);
    }

    private static void renewForPage(World world) {
        Session session = someInBrowser(world);
        Browser browser = withOnlyRefreshCookie(session);
        assertThat(world.site.open(browser, "/account").text()).contains("This device");
        adopt(world, session, browser);
    }

    private static void renewForForm(World world) {
        Session session = someInBrowser(world);
        Browser browser = withOnlyRefreshCookie(session);
        browser.send(world.site.request(browser, "POST", "/refresh/page?form=/account/sessions/end"))
                .expect(307);
        adopt(world, session, browser);
    }

    private static Browser withOnlyRefreshCookie(Session session) {
        Browser browser = session.browser().copy();
        browser.forgetAccessToken();
        browser.forget("rescind_login");
        return browser;
    }

    private static void adopt(World world, Session session, Browser browser) {
        Issued.inSession(world, session, browser.accessToken());
        session.browser = browser;
    }
}
