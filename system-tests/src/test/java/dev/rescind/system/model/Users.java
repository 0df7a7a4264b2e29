package dev.rescind.system.model;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Response;
import dev.rescind.system.Browser;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The ways to get an account with a password. */
final class Users {
    static final List<Way> WAYS = List.of(
            Way.gives("sign up", world -> signUp(world, Credentials.random("user")), "POST /signup"),
            Way.gives("sign up on the page", Users::signUpOnPage, "POST /account/signup"),
            Way.gives("an admin makes an account", Users::newAdmin, "POST /admin/users"));

    private Users() {}

    static User someLocal(World world) {
        return world.some(world.users, user -> user.isLocal() && user.canLogIn(), () -> newAdmin(world));
    }

    static User signUp(World world, Credentials credentials) {
        return enter(
                world,
                world.auth.post("/signup").json(credentials).send().expect(201).text("id"),
                credentials);
    }

    /** Has the most to give away: the role {@code admin}, and a claim. */
    static User newAdmin(World world) {
        Credentials credentials = Credentials.random("user");
        Map<String, Object> record = Map.of(
                "email", credentials.email(),
                "password", credentials.password(),
                "roles", List.of("user", "admin"),
                "claims", Map.of(User.OWN_CLAIM, "gold"));
        User user = enter(
                world, world.admin.post("/admin/users", record).expect(201).text("id"), credentials);
        user.roles.add("admin");
        return user;
    }

    /** A password works while it is the present one of an account that can log in, and needs no code. */
    static void setPassword(World world, User user, String password) {
        user.password = password;
        Links.endAll(world, user);
        Credentials credentials = user.credentials();
        world.watch.add(
                user.thing,
                "with a password",
                () -> user.canLogIn() && !user.needsCode() && user.password.equals(password),
                () -> false,
                () -> Site.accepted(world.auth.post("/login").json(credentials).send()));
    }

    /** Gives the account a role that it can lose. Roles from a provider stay as they are. */
    static Response changeRole(World world, User user, String role, boolean held) {
        Set<String> roles =
                Bounds.words(world.admin.get(user.path()).expect(200).json().path("roles"));
        for (Set<String> set : List.of(roles, user.roles)) {
            if (held) {
                set.add(role);
            } else {
                set.remove(role);
            }
        }
        return world.admin.patch(user.path(), Map.of("roles", roles));
    }

    private static void signUpOnPage(World world) {
        Credentials credentials = Credentials.random("user");
        Browser browser = new Browser();
        world.site
                .open(browser, "/account/signup")
                .press("Create account", Map.of("email", credentials.email(), "password", credentials.password()))
                .response()
                .expect(200);
        Logins.enter(world, enter(world, browser.user(), credentials), browser, null);
    }

    private static User enter(World world, String id, Credentials credentials) {
        User user = new User(world.add(Kind.ACCOUNT), id, credentials.email(), null, "");
        world.users.add(user);
        setPassword(world, user, credentials.password());
        return user;
    }
}
