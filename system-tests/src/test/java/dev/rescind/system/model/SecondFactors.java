package dev.rescind.system.model;

import dev.rescind.sandbox.Response;
import dev.rescind.system.Account;
import dev.rescind.system.Authenticator;
import dev.rescind.system.Browser;
import dev.rescind.system.Page;
import dev.rescind.system.Tokens;
import java.util.List;
import java.util.Map;

/** Each of these ways makes a user of its own, whom no other way draws, since those log in with a password alone. */
final class SecondFactors {
    private static final String RESET = "an admin resets the second factor";

    static final List<Way> WAYS = List.of(
            Way.gives("log in with a code", world -> withCode(world, false), "POST /login"),
            Way.gives(
                    "log in with a code on the page",
                    world -> withCode(world, true),
                    "POST /account/login",
                    "POST /account/login/code"),
            Way.ends(
                    Effect.OTHER_SESSIONS,
                    "the user adds a second factor",
                    world -> add(world, false),
                    "POST /me/totp",
                    "POST /me/totp/confirm"),
            Way.ends(
                    Effect.OTHER_SESSIONS,
                    "the user adds a second factor on the page",
                    world -> add(world, true),
                    "POST /account/totp",
                    "POST /account/totp/confirm"),
            Way.ends(Effect.ALL_SESSIONS, RESET, world -> reset(world, false), "DELETE /admin/users/{id}/totp"),
            Way.ends(
                    Effect.ALL_SESSIONS,
                    RESET + " in the console",
                    world -> reset(world, true),
                    "POST /console/users/{id}"),
            Way.ends(
                    Effect.ACCOUNT,
                    "an admin deletes an account that has a second factor and a link",
                    SecondFactors::delete,
                    "DELETE /admin/users/{id}"),
            Way.ends(
                    Effect.SECOND_FACTOR,
                    "the user removes the second factor",
                    world -> remove(world, false),
                    "DELETE /me/totp"),
            Way.ends(
                    Effect.SECOND_FACTOR,
                    "the user removes the second factor on the page",
                    world -> remove(world, true),
                    "POST /account/totp/remove"),
            Way.ends(Effect.RECOVERY_CODE, "a recovery code is used", SecondFactors::recover, "POST /login"));

    record Enrolled(User user, Session login, Authenticator app, Thing factor) {}

    private SecondFactors() {}

    /** With one session, so that adding the factor ends nothing. */
    static Enrolled enrolled(World world) {
        return enrol(world, Logins.inBrowser(world, Users.newAdmin(world), true), false);
    }

    private static Enrolled enrol(World world, Session login, boolean onPage) {
        User user = login.user;
        Authenticator app = onPage
                ? enrolOnPage(world, login)
                : Authenticator.enrol(world.auth, login.browser().accessToken(), user.password);
        Thing factor = world.add(Kind.SECOND_FACTOR, user.thing);
        user.factor = factor;
        world.watch.always(
                factor,
                "as a demand at the login",
                () -> tryLogIn(world, user, "").body().contains("otp_required"));
        setApart(world, user);
        Enrolled enrolled = new Enrolled(user, login, app, factor);
        watchRecoveryCode(world, enrolled, app.recoveryCode());
        return enrolled;
    }

    private static Authenticator enrolOnPage(World world, Session login) {
        Page scan = world.site.submit(
                login.browser().copy(), "/account/totp", Map.of("current_password", login.user.password));
        Authenticator app = new Authenticator(scan.html().expectFirst("#secret").text());
        scan.press("Turn on", Map.of("otp", app.nextCode()))
                .html()
                .select(".codes code")
                .eachText()
                .forEach(app::keep);
        return app;
    }

    /** With no factor a login ignores any code, so what counts is whether the token says that one was taken. */
    private static Thing watchRecoveryCode(World world, Enrolled enrolled, String code) {
        Thing thing = world.add(Kind.RECOVERY_CODE, enrolled.factor());
        world.watch.onceDead(thing, "at the login", () -> {
            Response answer = tryLogIn(world, enrolled.user(), code);
            return Site.accepted(answer)
                    && Tokens.claims(answer.text("access_token"))
                            .path("amr")
                            .toString()
                            .contains("otp");
        });
        return thing;
    }

    private static void setApart(World world, User user) {
        world.users.remove(user);
        world.sessions.removeIf(session -> session.user == user);
        world.tokens.removeIf(token -> token.session() != null && token.requireSession().user == user);
    }

    private static void withCode(World world, boolean onPage) {
        Enrolled enrolled = enrolled(world);
        User user = enrolled.user();
        if (onPage) {
            Browser browser = new Browser();
            world.site
                    .open(browser, "/account/login")
                    .logIn(user.credentials())
                    .press("Log in", Map.of("otp", enrolled.app().nextCode()));
            Logins.enter(world, user, browser, null);
        } else {
            Logins.inBody(
                    world,
                    user,
                    tryLogIn(world, user, enrolled.app().nextCode()).expect(200));
        }
        setApart(world, user);
    }

    private static void add(World world, boolean onPage) {
        User user = Users.newAdmin(world);
        Growth.under(world, Logins.inBrowser(world, user, true).thing);
        Session login = Logins.inBrowser(world, user, true);
        Growth.under(world, login.thing);
        enrol(world, login, onPage);
        world.ended(login.thing);
    }

    private static void reset(World world, boolean inConsole) {
        Enrolled enrolled = enrolled(world);
        User user = enrolled.user();
        if (inConsole) {
            world.admin.console("/console/users/" + user.id, Map.of("action", "reset-totp"));
            UserEndings.ended(world, user);
        } else {
            UserEndings.ended(world, user, world.admin.delete(user.path() + "/totp"));
        }
        world.alsoEnded(Effect.SECOND_FACTOR, enrolled.factor());
    }

    private static void delete(World world) {
        User user = enrolled(world).user();
        Links.toReset(world, user, false);
        UserEndings.delete(world, user);
    }

    private static void remove(World world, boolean onPage) {
        Enrolled enrolled = enrolled(world);
        Browser browser = enrolled.login().browser();
        Map<String, String> password = Map.of("current_password", enrolled.user().password);
        if (onPage) {
            world.site.submit(browser, "/account/totp/remove", password);
        } else {
            world.auth
                    .delete("/me/totp")
                    .bearer(browser.accessToken())
                    .json(password)
                    .send()
                    .expect(204);
        }
        world.ended(enrolled.factor());
    }

    private static void recover(World world) {
        Enrolled enrolled = enrolled(world);
        String code = enrolled.app().recoveryCode();
        Thing thing = watchRecoveryCode(world, enrolled, code);
        Logins.inBody(
                world, enrolled.user(), tryLogIn(world, enrolled.user(), code).expect(200));
        setApart(world, enrolled.user());
        world.ended(thing);
    }

    private static Response tryLogIn(World world, User user, String otp) {
        return new Account(world.auth, user.id, user.credentials()).tryLogIn(otp);
    }
}
