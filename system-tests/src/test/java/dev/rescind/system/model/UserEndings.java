package dev.rescind.system.model;

import static java.util.Objects.requireNonNull;

import dev.rescind.sandbox.Response;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The endings that reach across a user's sessions. */
final class UserEndings {
    private static final String PATCH = "PATCH /admin/users/{id}";
    private static final String CONSOLE = "POST /console/users/{id}";
    private static final String GLOBAL = "POST /oauth/global-token-revocation";

    static final List<Way> WAYS = List.of(
            others("log out everywhere with `keep=current`", UserEndings::keepCurrent, "POST /logout/everywhere"),
            others(
                    "a first party's grant logs out everywhere with `keep=current`",
                    UserEndings::keepGrant,
                    "POST /logout/everywhere"),
            others("the user changes the password", UserEndings::changePassword, "POST /me/password"),
            others("the user changes the password on the page", UserEndings::changeOnPage, "POST /account/password"),
            all("log out everywhere", world -> everywhere(world, Victims.user(world)), "POST /logout/everywhere"),
            all("log out everywhere after a plain logout", UserEndings::afterLogout, "POST /logout/everywhere"),
            all("log out everywhere on the page", UserEndings::everywhereOnPage, "POST /account/logout/everywhere"),
            all("an admin logs the user out", UserEndings::byAdmin, "POST /admin/users/{id}/logout"),
            all("an admin logs the user out in the console", world -> inConsole(world, "logout"), CONSOLE),
            all("an admin sets a password", UserEndings::resetPassword, PATCH),
            all("an admin removes a role", UserEndings::removeRole, PATCH),
            all("an admin disables the account", UserEndings::disable, PATCH),
            all("an admin disables the account in the console", UserEndings::disableInConsole, CONSOLE),
            all("global revocation by address, for every account that has it", UserEndings::globallyByAddress, GLOBAL),
            all("global revocation by the account's id", UserEndings::globallyById, GLOBAL),
            all("global revocation by a provider's `iss_sub`", UserEndings::globallyByProvider, GLOBAL),
            Way.ends(Effect.ACCOUNT, "the user deletes the account", UserEndings::deleteOwn, "DELETE /me"),
            Way.ends(Effect.ACCOUNT, "an admin deletes the account", UserEndings::delete, "DELETE /admin/users/{id}"));

    private UserEndings() {}

    static void disable(World world) {
        User user = Victims.user(world);
        ended(world, user, world.admin.patch(user.path(), Map.of("disabled", true)));
        user.disabled = true;
        Links.endAll(world, user);
    }

    static void delete(World world, User user) {
        ended(world, user, world.admin.delete(user.path()));
    }

    private static void delete(World world) {
        delete(world, Victims.user(world));
    }

    private static Way others(String name, Consumer<World> action, String route) {
        return Way.ends(Effect.OTHER_SESSIONS, name, action, route);
    }

    private static Way all(String name, Consumer<World> action, String route) {
        return Way.ends(Effect.ALL_SESSIONS, name, action, route);
    }

    static void ended(World world, User user, Response report) {
        world.ended(user.thing, report);
        user.loggedOutAt = Bounds.now();
    }

    static void ended(World world, User user) {
        world.ended(user.thing);
        user.loggedOutAt = Bounds.now();
    }

    /** The user has at least one session beside the caller's. */
    private static Token callerAmongOthers(World world) {
        User user = Victims.localUser(world);
        Token caller = Victims.caller(world, user);
        Growth.under(world, Victims.anotherBrowser(world, user).thing);
        return caller;
    }

    private static void keepCurrent(World world) {
        keep(world, callerAmongOthers(world));
    }

    private static void keepGrant(World world) {
        Session login = Victims.browserLogin(world);
        Client client = Clients.some(world, List.of(Client.Profile.FIRST_PARTY), Client.CODE);
        // Now and then a grant is for another audience, and cannot call the auth-service.
        keep(
                world,
                Stream.generate(() -> Grants.byCode(world, login, client))
                        .filter(token -> token.opens(Door.ACCOUNT))
                        .findFirst()
                        .orElseThrow());
    }

    private static void keep(World world, Token caller) {
        world.ended(
                caller.requireSession().thing,
                Holder.with(caller.value(), world.auth.post("/logout/everywhere?keep=current&wait=enforced"))
                        .send());
    }

    private static void changePassword(World world) {
        Token caller = callerAmongOthers(world);
        User user = caller.requireSession().user;
        Map<String, String> body = newPassword(world, user);
        world.ended(
                caller.requireSession().thing,
                Holder.with(caller.value(), world.auth.post("/me/password?wait=enforced"))
                        .json(body)
                        .send());
    }

    private static void changeOnPage(World world) {
        User user = Victims.localUser(world);
        Session login = Victims.anotherBrowser(world, user);
        Growth.under(world, login.thing);
        world.site.submit(login.browser(), "/account/password", newPassword(world, user));
        world.ended(login.thing);
    }

    private static Map<String, String> newPassword(World world, User user) {
        String current = user.password;
        Users.setPassword(world, user, Site.newName("password"));
        return Map.of("current_password", current, "new_password", user.password);
    }

    private static void everywhere(World world, User user) {
        String caller = Victims.caller(world, user).value();
        ended(
                world,
                user,
                Holder.with(caller, world.auth.post("/logout/everywhere?wait=enforced"))
                        .send());
    }

    /** In between, a context still buys the next one. */
    private static void afterLogout(World world) {
        Session login = Victims.browserLogin(world);
        Token context = Exchanges.exchange(world, Logins.refresh(world, login), Kind.CONTEXT);
        world.first(Effect.LOGOUT, "log out", same -> Logouts.of(world, login));
        Exchanges.exchange(world, context, Kind.CONTEXT);
        everywhere(world, login.user);
    }

    private static void everywhereOnPage(World world) {
        Session login = Victims.browserLogin(world);
        world.site.submit(login.browser().copy(), "/account/logout/everywhere", Map.of());
        ended(world, login.user);
    }

    private static void byAdmin(World world) {
        User user = Victims.user(world);
        ended(world, user, world.admin.post(user.path() + "/logout?wait=enforced", Map.of()));
    }

    private static User inConsole(World world, String action) {
        User user = Victims.user(world);
        world.admin.console("/console/users/" + user.id, Map.of("action", action));
        ended(world, user);
        return user;
    }

    private static void disableInConsole(World world) {
        User user = inConsole(world, "disable");
        user.disabled = true;
        Links.endAll(world, user);
    }

    private static void resetPassword(World world) {
        User user = Victims.localUser(world);
        Users.setPassword(world, user, Site.newName("password"));
        ended(world, user, world.admin.patch(user.path(), Map.of("password", user.password)));
    }

    private static void removeRole(World world) {
        User user = Victims.user(world);
        Users.changeRole(world, user, "editor", true);
        ended(world, user, Users.changeRole(world, user, "editor", false));
    }

    private static void globallyByAddress(World world) {
        String email = Victims.user(world).email;
        Growth.under(world, ProviderLogins.first(world, Provider.some(world, false), email).thing);
        world.stranger.revokeGlobally(Map.of("format", "email", "email", email));
        world.users.stream().filter(user -> user.email.equals(email)).forEach(user -> ended(world, user));
    }

    private static void globallyById(World world) {
        User user = Victims.user(world);
        // Another account with that address is not meant.
        ProviderLogins.first(world, Provider.some(world, false), user.email);
        world.stranger.revokeGlobally(
                world.dice.oneIn(2)
                        ? Map.of("format", "opaque", "id", user.id)
                        : Map.of("format", "iss_sub", "iss", world.site.url(""), "sub", user.id));
        ended(world, user);
    }

    private static void globallyByProvider(World world) {
        User user = Victims.providersUser(world, world.dice.oneIn(2));
        String issuer = requireNonNull(user.provider).issuer();
        world.stranger.revokeGlobally(Map.of("format", "iss_sub", "iss", issuer, "sub", user.subject));
        ended(world, user);
    }

    private static void deleteOwn(World world) {
        User user = Victims.user(world);
        String caller = Victims.caller(world, user).value();
        ended(
                world,
                user,
                Holder.with(caller, world.auth.delete("/me?wait=enforced")).send());
    }
}
