package dev.rescind.system.keycloak;

import static dev.rescind.sandbox.keycloak.Realm.APP;
import static dev.rescind.sandbox.keycloak.Realm.OTHER_APP;

import dev.rescind.sandbox.keycloak.Realm;
import dev.rescind.sandbox.keycloak.Tokens;
import dev.rescind.sandbox.keycloak.User;
import dev.rescind.sandbox.keycloak.UserBrowser;
import dev.rescind.sandbox.keycloak.Way;
import dev.rescind.sandbox.keycloak.Way.Scene;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;

/** The rarer ways in which access ends. */
final class FurtherWays {
    private static final String OFFLINE = "openid offline_access";

    static final List<Way> ALL = List.of(
            new Way("a logout that an offline session outlives", FurtherWays::logoutBesideOfflineSession),
            new Way("an admin ends an offline session", FurtherWays::offlineSession),
            new Way(
                    "the user withdraws an app's offline access",
                    user -> consent(
                            user,
                            () -> user.realm()
                                    .account("DELETE", "/applications/" + OTHER_APP + "/consent", user.logIn()))),
            new Way(
                    "an admin withdraws it",
                    user -> consent(user, () -> user.realm().admin("DELETE", user.path() + "/consents/" + OTHER_APP))),
            new Way("an admin's path has spare parts", FurtherWays::sparePath),
            new Way("wrong passwords lock the user out for good", FurtherWays::lockOut),
            new Way("the user deletes their account", FurtherWays::deletedByOwner),
            new Way("a workflow disables the user", FurtherWays::workflow),
            new Way(
                    "an admin deletes a client",
                    user -> client(user, path -> user.realm().admin("DELETE", path))),
            new Way(
                    "an admin renames a client",
                    user -> client(user, path -> user.realm().admin("PUT", path, Map.of("clientId", name())))),
            new Way(
                    "an admin sets a client's not-before",
                    user -> client(user, path -> user.realm().admin("PUT", path, notBefore()))),
            new Way("an admin sets the realm's not-before", true, user -> realm(user, notBefore())),
            new Way("an admin disables the realm", true, user -> realm(user, Map.of("enabled", false))));

    private FurtherWays() {}

    static String name() {
        return UUID.randomUUID().toString();
    }

    private static Scene logoutBesideOfflineSession(User user) {
        var browser = new UserBrowser(user);
        Tokens online = browser.logIn(APP);
        Tokens offline = browser.logIn(OTHER_APP, OFFLINE);
        return new Scene(
                List.of(online), List.of(), browser::logOut, () -> user.realm().refresh(offline));
    }

    private static Scene offlineSession(User user) {
        Tokens offline = user.logIn(APP, OFFLINE);
        return new Scene(
                List.of(offline),
                List.of(user.logIn()),
                () -> user.realm().admin("DELETE", "/sessions/" + offline.session() + "?isOffline=true"),
                user::logIn);
    }

    private static Scene consent(User user, Runnable withdraw) {
        return new Scene(List.of(user.logIn(OTHER_APP, OFFLINE)), List.of(), withdraw, user::logIn);
    }

    private static Scene sparePath(User user) {
        return new Scene(
                List.of(user.logIn()),
                List.of(),
                () -> user.realm().admin("POST", user.path() + "/logout/"),
                user::logIn);
    }

    private static Scene lockOut(User user) {
        user.realm()
                .admin("PUT", "", Map.of("bruteForceProtected", true, "permanentLockout", true, "failureFactor", 1));
        return new Scene(List.of(user.logIn()), List.of(), () -> user.tryPassword(APP, "openid", "wrong"), () -> {
            user.realm().admin("PUT", "", Map.of("bruteForceProtected", false));
            user.setEnabled(true);
            return user.logIn();
        });
    }

    private static Scene deletedByOwner(User user) {
        Realm realm = user.realm();
        realm.admin(
                "PUT",
                "/authentication/required-actions/delete_account",
                Map.of("alias", "delete_account", "providerId", "delete_account", "enabled", true));
        String account = "/clients/"
                + realm.admin("GET", "/clients?clientId=account")
                        .json()
                        .at("/0/id")
                        .asText();
        realm.admin(
                "POST",
                user.path() + "/role-mappings" + account,
                List.of(realm.admin("GET", account + "/roles/delete-account").json()));
        return new Scene(
                List.of(user.logIn()),
                List.of(),
                () -> new UserBrowser(user).perform("delete_account", Map.of()),
                () -> realm.addUser().logIn());
    }

    private static Scene workflow(User user) {
        String workflow = user.realm()
                .add("/workflows", Map.of("name", name(), "steps", List.of(Map.of("uses", "disable-user"))));
        String activate = workflow + "/activate" + user.path().replace("users", "USERS");
        return new Scene(List.of(user.logIn()), List.of(), () -> user.realm().admin("POST", activate), () -> {
            user.setEnabled(true);
            return user.logIn();
        });
    }

    private static Scene client(User user, Consumer<String> end) {
        String client = name();
        String path = user.realm().addClient(client);
        return new Scene(
                List.of(user.logIn(client, "openid")), List.of(user.logIn()), () -> end.accept(path), user::logIn);
    }

    private static Scene realm(User user, Map<String, ?> change) {
        return new Scene(List.of(user.logIn()), List.of(), () -> user.realm().admin("PUT", "", change), () -> {
            user.realm().admin("PUT", "", Map.of("enabled", true, "notBefore", 0));
            return user.logIn();
        });
    }

    /** Far enough ahead for any token of the scene. */
    private static Map<String, ?> notBefore() {
        return Map.of("notBefore", Instant.now().getEpochSecond() + 60);
    }
}
