package dev.rescind.system.keycloak;

import static dev.rescind.system.keycloak.FurtherWays.name;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.sandbox.keycloak.Realm;
import dev.rescind.sandbox.keycloak.User;
import dev.rescind.sandbox.keycloak.Way;
import dev.rescind.sandbox.keycloak.Way.Scene;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The changes after which Keycloak goes on taking a token, and which count by a setting. */
final class OptionalWays {
    private static final String CONSOLE = "/ui-ext/role-mapping-delete";

    static final Way PASSWORD_RESET = new Way(
            "an admin resets the password",
            user -> password(user, password -> user.realm().admin("PUT", user.path() + "/reset-password", password)));

    static final Way REMOVED_ROLE =
            role("the user loses a realm role", (user, held) -> held.delete(user.path() + "/role-mappings/realm"));

    static final List<Way> ALL = List.of(
            PASSWORD_RESET,
            new Way(
                    "an admin's update carries a password",
                    user -> password(
                            user,
                            password ->
                                    user.realm().admin("PUT", user.path(), Map.of("credentials", List.of(password))))),
            REMOVED_ROLE,
            new Way("the user loses a client role", OptionalWays::clientRole),
            role(
                    "the user leaves a group",
                    (user, held) -> user.realm().admin("DELETE", user.path() + held.subgroup())),
            role("a parent group loses a role", (user, held) -> held.delete(held.group() + "/role-mappings/realm")),
            role("the same in the admin console", (user, held) -> held.deleteInConsole(held.group())),
            role("a parent group is deleted", (user, held) -> user.realm().admin("DELETE", held.group())),
            role(
                    "the user's group moves out of its parent",
                    (user, held) -> user.realm()
                            .admin(
                                    "POST",
                                    "/groups",
                                    user.realm().admin("GET", held.subgroup()).json())),
            role("a composite loses a role", (user, held) -> held.delete(held.composite() + "/composites")),
            role(
                    "a composite loses it in the admin console",
                    (user, held) -> held.deleteInConsole("/roles/"
                            + user.realm().admin("GET", held.composite()).text("id"))),
            new Way("a role is deleted", true, OptionalWays::deletedRole));

    /** A role that the user holds directly, through a group's parent, and through a composite of a composite. */
    private record Held(Realm realm, JsonNode role, String group, String subgroup, String composite) {
        static Held by(User user) {
            Realm realm = user.realm();
            List<JsonNode> role = roleAt(realm, realm.add("/roles", Map.of("name", name())));
            String inner = realm.add("/roles", Map.of("name", name()));
            String outer = realm.add("/roles", Map.of("name", name()));
            String group = realm.add("/groups", Map.of("name", name()));
            String subgroup = realm.add(group + "/children", Map.of("name", name()));
            realm.admin("POST", inner + "/composites", role);
            realm.admin("POST", outer + "/composites", roleAt(realm, inner));
            realm.admin("POST", group + "/role-mappings/realm", role);
            realm.admin("POST", group + "/role-mappings/realm", roleAt(realm, outer));
            realm.admin("POST", user.path() + "/role-mappings/realm", role);
            realm.admin("PUT", user.path() + subgroup);
            return new Held(realm, role.get(0), group, subgroup, inner);
        }

        void delete(String mappings) {
            realm.admin("DELETE", mappings, List.of(role));
        }

        void deleteInConsole(String owner) {
            realm.admin(
                    "POST", CONSOLE + owner, List.of(Map.of("roleId", role.path("id"), "roleName", role.path("name"))));
        }
    }

    private OptionalWays() {}

    private static Way role(String title, BiConsumer<User, Held> take) {
        return new Way(title, user -> {
            Held held = Held.by(user);
            return new Scene(List.of(user.logIn()), List.of(), () -> take.accept(user, held), user::logIn);
        });
    }

    private static Scene deletedRole(User user) {
        String role = user.realm().add("/roles", Map.of("name", name()));
        user.realm().admin("POST", user.path() + "/role-mappings/realm", roleAt(user.realm(), role));
        return new Scene(List.of(user.logIn()), List.of(), () -> user.realm().admin("DELETE", role), user::logIn);
    }

    private static Scene clientRole(User user) {
        Realm realm = user.realm();
        String client = realm.addClient(name());
        List<JsonNode> role = roleAt(realm, realm.add(client + "/roles", Map.of("name", name())));
        String mappings = user.path() + "/role-mappings" + client;
        realm.admin("POST", mappings, role);
        return new Scene(List.of(user.logIn()), List.of(), () -> realm.admin("DELETE", mappings, role), user::logIn);
    }

    private static Scene password(User user, Consumer<Map<String, ?>> set) {
        String password = name();
        return new Scene(
                List.of(user.logIn()),
                List.of(),
                () -> set.accept(Map.of("type", "password", "value", password, "temporary", false)),
                user.withPassword(password)::logIn);
    }

    private static List<JsonNode> roleAt(Realm realm, String path) {
        return List.of(realm.admin("GET", path).json());
    }
}
