package dev.rescind.sandbox.keycloak;

import static dev.rescind.sandbox.keycloak.Realm.APP;
import static dev.rescind.sandbox.keycloak.Realm.OTHER_APP;

import dev.rescind.sandbox.keycloak.Way.Scene;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The everyday ways after which Keycloak refuses an access token, while a service that only verifies it does not. */
public final class Ways {
    public static final List<Way> ALL = List.of(
            new Way("an app logs the browser out", user -> browserLogout(user, UserBrowser::logOutAndReturn)),
            new Way(
                    "the user logs out on Keycloak's page",
                    user -> browserLogout(user, (browser, tokens) -> browser.logOut())),
            new Way("an app posts a logout with its refresh token", user -> oneSession(user, user.realm()::logOut)),
            new Way("the account console ends the other sessions", Ways::accountConsole),
            new Way("a password change signs the others out", Ways::passwordChange),
            new Way(
                    "an admin ends one session",
                    user -> oneSession(user, tokens -> user.realm().admin("DELETE", "/sessions/" + tokens.session()))),
            new Way("an admin logs the user out", Ways::userLogout),
            new Way("an admin disables the user", Ways::disabledUser),
            new Way("an admin deletes the user", Ways::deletedUser),
            new Way("an app revokes an access token", Ways::revokedAccessToken),
            new Way("an app revokes a refresh token", Ways::revokedRefreshToken),
            new Way("a refresh token is used twice", Ways::reusedRefreshToken),
            new Way("an admin disables a client", Ways::disabledClient),
            new Way("an admin signs the whole realm out", true, Ways::realmLogout));

    private Ways() {}

    private static Scene browserLogout(User user, BiConsumer<UserBrowser, Tokens> logOut) {
        var browser = new UserBrowser(user);
        Tokens tokens = browser.logIn(APP);
        return new Scene(
                List.of(tokens, browser.logIn(OTHER_APP)),
                List.of(user.logIn()),
                () -> logOut.accept(browser, tokens),
                () -> browser.logIn(APP));
    }

    private static Scene oneSession(User user, Consumer<Tokens> end) {
        Tokens tokens = user.logIn();
        return new Scene(List.of(tokens), List.of(user.logIn()), () -> end.accept(tokens), user::logIn);
    }

    private static Scene accountConsole(User user) {
        Tokens current = user.logIn();
        return new Scene(
                List.of(user.logIn(), user.logIn()),
                List.of(current),
                () -> user.realm().account("DELETE", "/sessions", current),
                user::logIn);
    }

    private static Scene passwordChange(User user) {
        var browser = new UserBrowser(user);
        String password = UUID.randomUUID().toString();
        Map<String, String> form =
                Map.of("password-new", password, "password-confirm", password, "logout-sessions", "on");
        return new Scene(
                List.of(user.logIn(), user.logIn()),
                List.of(browser.logIn(APP)),
                () -> browser.perform("UPDATE_PASSWORD", form),
                user.withPassword(password)::logIn);
    }

    private static Scene userLogout(User user) {
        return new Scene(
                List.of(user.logIn(), user.logIn(OTHER_APP, "openid offline_access")),
                List.of(),
                () -> user.realm().admin("POST", user.path() + "/logout"),
                user::logIn);
    }

    private static Scene disabledUser(User user) {
        Tokens tokens = user.logIn();
        return new Scene(List.of(tokens), List.of(), () -> user.setEnabled(false), () -> {
            user.setEnabled(true);
            return user.realm().refresh(tokens);
        });
    }

    private static Scene deletedUser(User user) {
        return new Scene(
                List.of(user.logIn()),
                List.of(),
                () -> user.realm().admin("DELETE", user.path()),
                () -> user.realm().addUser().logIn());
    }

    private static Scene revokedAccessToken(User user) {
        Tokens first = user.logIn();
        Tokens second = user.realm().refresh(first);
        return new Scene(
                List.of(first),
                List.of(second),
                () -> revoke(user, first.access()),
                () -> user.realm().refresh(second));
    }

    private static Scene revokedRefreshToken(User user) {
        var browser = new UserBrowser(user);
        Tokens tokens = browser.logIn(APP);
        return new Scene(
                List.of(tokens),
                List.of(browser.logIn(OTHER_APP)),
                () -> revoke(user, tokens.refresh()),
                () -> browser.logIn(APP));
    }

    private static Scene reusedRefreshToken(User user) {
        var browser = new UserBrowser(user);
        Tokens first = browser.logIn(APP);
        return new Scene(
                List.of(first, user.realm().refresh(first)),
                List.of(browser.logIn(OTHER_APP)),
                () -> user.realm().tryRefresh(first).expect(400),
                () -> browser.logIn(APP));
    }

    private static Scene disabledClient(User user) {
        String client = "client-" + UUID.randomUUID();
        String path = user.realm().addClient(client);
        return new Scene(
                List.of(user.logIn(client, "openid")),
                List.of(user.logIn()),
                () -> user.realm().admin("PUT", path, Map.of("enabled", false)),
                () -> {
                    user.realm().admin("PUT", path, Map.of("enabled", true));
                    return user.logIn(client, "openid");
                });
    }

    private static Scene realmLogout(User user) {
        return new Scene(
                List.of(user.logIn(), user.realm().addUser().logIn()),
                List.of(),
                () -> user.realm().admin("POST", "/logout-all"),
                user::logIn);
    }

    private static void revoke(User user, String token) {
        user.realm().post("revoke", APP, Map.of("token", token)).expect(200);
    }
}
