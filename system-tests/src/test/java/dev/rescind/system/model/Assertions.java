package dev.rescind.system.model;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Wait;
import dev.rescind.system.Tokens;
import dev.rescind.system.interop.Idp;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The ways to use a SAML assertion. */
final class Assertions {
    static final List<Way> WAYS = List.of(
            Way.gives(
                    "the SAML bearer grant, with no client",
                    world -> trade(world, someUser(world), Idp.BEARER_GRANT, null, null),
                    Idp.BEARER_GRANT),
            Way.gives(
                    "the SAML bearer grant, with a client",
                    world -> trade(world, Idp.BEARER_GRANT, Client.Profile.CONFIDENTIAL),
                    Idp.BEARER_GRANT),
            Way.gives(
                    "a service trades an assertion that it was sent",
                    world -> trade(world, Idp.PRESENTED_GRANT, Client.Profile.SERVICES),
                    Idp.PRESENTED_GRANT),
            Way.gives("an assertion in a request to a service", Assertions::present, Idp.PRESENTED_GRANT),
            Way.gives("a second assertion of one login, which joins its session", Assertions::join, Idp.BEARER_GRANT),
            Way.gives(
                    "a new user's first assertion",
                    world -> newUser(world, Provider.some(world, true)),
                    Idp.BEARER_GRANT));

    private static final List<String> ROLES = List.of("user", "buyer", "admin");
    private static final Map<String, List<String>> ATTRIBUTES =
            Map.of("role", ROLES, Provider.REQUIRED_CLAIM, List.of(Provider.DEPARTMENT));
    /** Five minutes, and the clock leeway for which it is still accepted. */
    private static final long LIFE_SECONDS = 300 + 30;

    private static final String SERVICE_URL = "https://service.example";

    private Assertions() {}

    static User someUser(World world) {
        return world.some(
                world.users,
                user -> user.isSaml() && user.canLogIn(),
                () -> newUser(world, Provider.some(world, true)));
    }

    static User newUser(World world, Provider provider) {
        String name = Credentials.random("saml").email();
        String assertion = issue(world, provider, name, world.site.url("/oauth/token"));
        String token = withNoClient(world, assertion).expect(200).text("access_token");
        User user = new User(
                world.add(Kind.ACCOUNT), Tokens.claims(token).path("sub").asText(), name, provider, name);
        world.users.add(user);
        Issued.inSession(world, enter(world, user, null, () -> withNoClient(world, assertion)), token);
        return user;
    }

    static Token trade(World world, User user, String grant, @Nullable Client client, Client.@Nullable Key key) {
        if (client == null) {
            return withNoClient(world, user, issue(world, user, world.site.url("/oauth/token")));
        }
        boolean presented = grant.equals(Idp.PRESENTED_GRANT);
        String assertion = issue(world, user, presented ? SERVICE_URL : world.site.url("/oauth/token"));
        Map<String, String> form = new HashMap<>(Map.of("grant_type", grant, "assertion", assertion));
        Set<String> scopes = presented ? Set.of() : Grants.askFor(world, client, form);
        if (presented) {
            form.put("recipients", SERVICE_URL);
        }
        String token =
                client.post(world.site, key, "/oauth/token", form).expect(200).text("access_token");
        // Presented again by a client that no step changes, so that only the session decides.
        Map<String, String> again = new HashMap<>(form);
        again.remove("scope");
        Session session = enter(world, user, client, () -> world.stranger.post("/oauth/token", again));
        session.presented = presented;
        return Issued.inSession(world, session, key, token, Bounds.of(session, scopes, client.audience(world.site)));
    }

    /** The assertion must work after the next change, unless that ends it. */
    static void leaveUnused(World world, User user) {
        String assertion = issue(world, user, world.site.url("/oauth/token"));
        Thing thing = world.add(Kind.UNUSED_ASSERTION, user.thing, requireNonNull(user.provider).thing);
        world.unused.add(new World.Unused(thing, () -> withNoClient(world, user, assertion)));
        world.watch.onceDead(thing, Door.SAML_GRANT.words, () -> Site.accepted(withNoClient(world, assertion)));
    }

    static Response atService(World world, String assertion) {
        return world.site
                .orders()
                .get("/whoami")
                .header("Authorization", "SAML " + assertion)
                .send();
    }

    static String issue(World world, User user, String recipient) {
        awaitNextSecond(user);
        return issue(world, requireNonNull(user.provider), user.subject, recipient);
    }

    private static String issue(World world, Provider provider, String name, String recipient) {
        return world.site.saml.issue(requireNonNull(provider.saml), name, recipient, ATTRIBUTES);
    }

    private static void join(World world) {
        User user = someUser(world);
        String login = Site.newName("login");
        Supplier<String> next = () -> world.site.saml.issue(
                requireNonNull(requireNonNull(user.provider).saml),
                user.subject,
                world.site.url("/oauth/token"),
                ATTRIBUTES,
                login);
        awaitNextSecond(user);
        Session session = withNoClient(world, user, next.get()).requireSession();

        String second = next.get();
        // Its token may outlast the first assertion.
        session.deadline = Bounds.now() + LIFE_SECONDS;
        Issued.inSession(world, session, withNoClient(world, second).expect(200).text("access_token"));
        world.watch.always(
                world.add(Kind.USED_ASSERTION, session.thing),
                "when presented again",
                () -> Site.accepted(withNoClient(world, second)));
    }

    /** An assertion from the very second of a logout counts as issued before it. */
    private static void awaitNextSecond(User user) {
        Wait.until(Duration.ofSeconds(2), () -> Bounds.now() > user.loggedOutAt);
    }

    private static void trade(World world, String grant, List<Client.Profile> profiles) {
        Client client = Clients.some(world, profiles, grant);
        trade(world, someUser(world), grant, client, client.anyKey(world.dice));
    }

    private static void present(World world) {
        User user = someUser(world);
        String assertion = issue(world, user, world.site.stack.orders(0).url());
        List<String> before = Issued.sessionIds(world, user);
        assertThat(atService(world, assertion).expect(200).text("subject")).isEqualTo(user.id);
        List<String> added = new ArrayList<>(Issued.sessionIds(world, user));
        added.removeAll(before);
        assertThat(added).as("the assertion's session").hasSize(1);
        Session session = enter(world, user, null, () -> atService(world, assertion));
        session.presented = true;
        Issued.listed(world, session, added.get(0));
    }

    private static Token withNoClient(World world, User user, String assertion) {
        String token = withNoClient(world, assertion).expect(200).text("access_token");
        return Issued.inSession(world, enter(world, user, null, () -> withNoClient(world, assertion)), token);
    }

    private static Response withNoClient(World world, String assertion) {
        return world.auth
                .post("/oauth/token")
                .form(Map.of("grant_type", Idp.BEARER_GRANT, "assertion", assertion))
                .send();
    }

    private static Session enter(World world, User user, @Nullable Client client, Supplier<Response> presentAgain) {
        Thing thing = world.add(Kind.SAML_SESSION, user.thing, requireNonNull(user.provider).rules);
        Session session = new Session(thing, user, client);
        session.assertedRoles = Set.copyOf(ROLES);
        session.deadline = Bounds.now() + LIFE_SECONDS;
        world.sessions.add(session);
        world.watch.always(
                world.add(Kind.USED_ASSERTION, thing), "when presented again", () -> Site.accepted(presentAgain.get()));
        return session;
    }
}
