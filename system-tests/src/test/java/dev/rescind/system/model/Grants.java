package dev.rescind.system.model;

import dev.rescind.sandbox.Response;
import dev.rescind.system.Page;
import dev.rescind.system.Tokens;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The ways in which an app gets a user's tokens. */
final class Grants {
    private static final String[] CODE_FLOW = {
        "GET /oauth/authorize",
        "POST /oauth/authorize",
        "GET /oauth/authorize/continue",
        "POST /oauth/authorize/consent",
        Client.CODE
    };

    static final List<Way> WAYS = Stream.concat(
                    Client.Profile.ALL.stream()
                            .map(profile -> Way.gives(
                                    "a code and its tokens, for a " + profile,
                                    world -> byCode(
                                            world,
                                            Logins.someInBrowser(world),
                                            Clients.some(world, List.of(profile), Client.CODE)),
                                    CODE_FLOW)),
                    Stream.of(
                            Way.gives("a code with no PKCE, for a client with a key", Grants::withoutPkce, Client.CODE),
                            Way.gives("the password grant", Grants::byPassword, Client.PASSWORD),
                            Way.gives("refresh a grant, with any key of its client", Grants::refresh, Client.REFRESH)))
            .toList();

    private Grants() {}

    static boolean isOne(Session session) {
        return session.isLive() && session.thing.kind == Kind.GRANT;
    }

    static Session some(World world) {
        return world.some(world.sessions, Grants::isOne, () -> byCode(world));
    }

    static Session byCode(World world) {
        return byCode(world, Logins.someInBrowser(world), Clients.some(world, Client.Profile.ALL, Client.CODE))
                .requireSession();
    }

    static Token byCode(World world, Session login, Client client) {
        return redeem(world, authorize(world, login, client), client.anyKey(world.dice));
    }

    /** The code must work after the next change, unless that ends it. */
    static void leaveUnredeemed(World world, Session login, Client client) {
        Session grant = authorize(world, login, client);
        Thing code = world.add(Kind.CODE, grant.thing);
        world.unused.add(new World.Unused(code, () -> redeem(world, grant, client.anyKey(world.dice))));
        // A second use would revoke the grant.
        world.watch.onceDead(
                code,
                "in the code grant",
                () -> grant.id.isEmpty()
                        && Site.accepted(client.post(world.site, client.usualKey(), "/oauth/token", grant.redemption)));
    }

    /** Returns the grant that the code will open. */
    static Session authorize(World world, Session login, Client client) {
        return authorize(world, login, client, client.profile.isPublic() || !world.dice.oneIn(3));
    }

    private static Session authorize(World world, Session login, Client client, boolean withPkce) {
        Map<String, String> request = CodeRequest.parameters(client.id);
        request.keySet().removeIf(name -> !withPkce && name.startsWith("code_challenge"));
        Set<String> scopes = askFor(world, client, request);
        String audience = aimAt(world, client, request, client.audience(world.site));
        Page page = world.dice.oneIn(3)
                ? world.site.post(login.browser(), "/oauth/authorize", request)
                : world.site.open(login.browser(), "/oauth/authorize" + Site.query(request));
        String code = CodeRequest.code(page);
        Thing connection = connection(world, login.user, client);
        if (!client.profile.firstParty() && client.consents.add(connection) && !CodeRequest.asksConsent(page)) {
            world.journal.find("a third party got a code with no consent", connection.name);
        }
        Session grant =
                new Session(world.add(Kind.GRANT, login.user.thing, login.thing, connection), login.user, client);
        grant.scopes = scopes;
        grant.audience = audience;
        grant.boundToAudience = request.containsKey("resource");
        grant.redemption = CodeRequest.redemption(code);
        grant.redemption.keySet().removeIf(name -> !withPkce && name.equals("code_verifier"));
        return grant;
    }

    static Token redeem(World world, Session grant, Client.@Nullable Key key) {
        Map<String, String> form = new HashMap<>(grant.redemption);
        grant.audience = aimAt(world, grant.client(), form, grant.audience);
        Response answer =
                grant.client().post(world.site, key, "/oauth/token", form).expect(200);
        grant.idToken = answer.text("id_token");
        grant.deadline = Bounds.now() + Bounds.SESSION_SECONDS;
        return enter(world, grant, key, answer);
    }

    static Token byPassword(World world, User user, Client client, Client.@Nullable Key key) {
        Map<String, String> form =
                new HashMap<>(Map.of("grant_type", Client.PASSWORD, "username", user.email, "password", user.password));
        Set<String> scopes = askFor(world, client, form);
        String audience = aimAt(world, client, form, client.audience(world.site));
        Response answer = client.post(world.site, key, "/oauth/token", form).expect(200);
        Session grant = new Session(world.add(Kind.GRANT, user.thing, connection(world, user, client)), user, client);
        grant.scopes = scopes;
        grant.audience = audience;
        return enter(world, grant, key, answer);
    }

    static Token refresh(World world, Session grant, Client.@Nullable Key key) {
        Map<String, String> form = new HashMap<>();
        Set<String> scopes = new TreeSet<>(grant.scopes);
        if (world.dice.oneIn(3)) {
            scopes = withOpenid(world.dice.someOf(grant.scopes));
            form.put("scope", String.join(" ", scopes));
        }
        String audience = grant.boundToAudience ? grant.audience : aimAt(world, grant.client(), form, grant.audience);
        Response answer = tryRefresh(world, grant, key, form).expect(200);
        return tokensOf(world, grant, key, answer, Bounds.of(grant, scopes, audience));
    }

    static Response tryRefresh(World world, Session grant, Client.@Nullable Key key, Map<String, String> more) {
        Map<String, String> form =
                new HashMap<>(Map.of("grant_type", Client.REFRESH, "refresh_token", grant.refreshToken));
        form.putAll(more);
        Response answer = grant.client().post(world.site, key, "/oauth/token", form);
        if (answer.status() == 200) {
            grant.refreshToken = answer.text("refresh_token");
        }
        return answer;
    }

    /** Puts some of the client's scopes in the request, and returns them. */
    static Set<String> askFor(World world, Client client, Map<String, String> request) {
        Set<String> scopes = withOpenid(world.dice.someOf(client.list("scopes")));
        request.put("scope", String.join(" ", scopes));
        return scopes;
    }

    private static void withoutPkce(World world) {
        Client client = Clients.some(world, Client.Profile.CONFIDENTIAL, Client.CODE);
        redeem(world, authorize(world, Logins.someInBrowser(world), client, false), client.anyKey(world.dice));
    }

    private static void byPassword(World world) {
        Client client = Clients.some(world, Client.Profile.CONFIDENTIAL, Client.PASSWORD);
        byPassword(world, Users.someLocal(world), client, client.anyKey(world.dice));
    }

    private static void refresh(World world) {
        Session grant = some(world);
        refresh(world, grant, grant.client().anyKey(world.dice));
    }

    private static Set<String> withOpenid(Set<String> scopes) {
        scopes.add("openid");
        return scopes;
    }

    /** Now and then names the other audience in the request. Returns the audience that the token must have. */
    private static String aimAt(World world, Client client, Map<String, String> request, String otherwise) {
        if (client.profile.identityOnly() || !world.dice.oneIn(8)) {
            return otherwise;
        }
        request.put("resource", Site.OTHER_AUDIENCE);
        return Site.OTHER_AUDIENCE;
    }

    private static Thing connection(World world, User user, Client client) {
        return client.connections.compute(
                user,
                (key, known) -> known != null && known.isLive()
                        ? known
                        : world.add(Kind.CONNECTION, user.thing, client.rights));
    }

    private static Token enter(World world, Session grant, Client.@Nullable Key key, Response answer) {
        world.sessions.add(grant);
        grant.refreshToken = answer.text("refresh_token");
        world.watch.always(
                world.add(Kind.REFRESH_TOKEN, grant.thing),
                "in the refresh grant",
                () -> Site.accepted(tryRefresh(world, grant, grant.client().usualKey(), Map.of())));
        return tokensOf(world, grant, key, answer, Bounds.of(grant, grant.scopes, grant.audience));
    }

    private static Token tokensOf(
            World world, Session grant, Client.@Nullable Key key, Response answer, Bounds bounds) {
        if (answer.json().has("id_token")) {
            Bounds forClient = new Bounds(
                    bounds.subject(),
                    bounds.roles(),
                    grant.scopes,
                    grant.client().id,
                    bounds.personal(),
                    bounds.personal() || grant.scopes.contains("email"),
                    Bounds.now() + Bounds.TOKEN_SECONDS);
            Issued.check(world, "ID token", Tokens.claims(answer.text("id_token")), forClient);
        }
        return Issued.inSession(world, grant, key, answer.text("access_token"), bounds);
    }
}
