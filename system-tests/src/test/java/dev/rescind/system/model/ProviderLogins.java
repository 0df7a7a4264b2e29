package dev.rescind.system.model;

import static java.util.Objects.requireNonNull;

import dev.rescind.sandbox.Credentials;
import dev.rescind.system.Browser;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Logins through an OpenID Connect provider. */
final class ProviderLogins {
    static final String[] ROUTES = {"GET /account/providers/{id}", "GET /account/providers/{id}/callback"};

    static final List<Way> WAYS = List.of(
            Way.gives(
                    "log in through a new OpenID Connect provider",
                    world -> first(
                            world,
                            Provider.register(world, false),
                            Credentials.random("guest").email()),
                    "POST /admin/identity-providers",
                    ROUTES[0],
                    ROUTES[1]),
            Way.gives(
                    "log in through that provider again", world -> logIn(world, some(world).user, List.of()), ROUTES));

    private ProviderLogins() {}

    static boolean isOne(Session session) {
        return session.isLive() && !session.providerSession.isEmpty();
    }

    static Session some(World world) {
        return world.some(world.sessions, ProviderLogins::isOne, () -> first(world));
    }

    static Session first(World world) {
        return first(
                world, Provider.some(world, false), Credentials.random("guest").email());
    }

    /** A new user's, whose address the provider has verified. */
    static Session first(World world, Provider provider, String email) {
        String subject = Site.newName("subject");
        String sid = Site.newName("sid");
        Browser browser = browser(provider, subject, email, sid, List.of());
        User user = new User(world.add(Kind.ACCOUNT), browser.user(), email, provider, subject);
        world.users.add(user);
        return enter(world, user, browser, sid, List.of());
    }

    /** The provider states these roles beside its usual ones. */
    static Session logIn(World world, User user, List<String> moreRoles) {
        String sid = Site.newName("sid");
        Browser browser = browser(requireNonNull(user.provider), user.subject, user.email, sid, moreRoles);
        return enter(world, user, browser, sid, moreRoles);
    }

    private static Browser browser(Provider provider, String subject, String email, String sid, List<String> more) {
        Map<String, Object> claims = new HashMap<>(Map.of(
                "sub",
                subject,
                "sid",
                sid,
                "email",
                email,
                "email_verified",
                true,
                Provider.REQUIRED_CLAIM,
                Provider.DEPARTMENT));
        List<String> roles =
                Stream.concat(Stream.of("buyer", "admin"), more.stream()).toList();
        Provider.ROLE_CLAIMS.forEach(name -> claims.put(name, roles));
        return requireNonNull(provider.oidc).loggedIn(claims);
    }

    private static Session enter(World world, User user, Browser browser, String sid, List<String> moreRoles) {
        if (!requireNonNull(user.provider).rolesClaim.isEmpty()) {
            user.roles.add("buyer");
            user.roles.addAll(moreRoles);
        }
        Session session = Logins.enter(world, user, browser, world.add(Kind.PROVIDER_SESSION));
        session.providerSession = sid;
        return session;
    }
}
