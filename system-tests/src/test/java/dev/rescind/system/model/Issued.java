package dev.rescind.system.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.sandbox.Response;
import dev.rescind.system.Tokens;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Enters what the system has issued in the model: checks it against its bounds, and has it watched. */
final class Issued {
    /** The doors that a try leaves as they were. The first that a token may open shows that it lives. */
    private static final List<Door> WATCHED =
            List.of(Door.SERVICE, Door.INTROSPECTION, Door.USERINFO, Door.ACCOUNT, Door.TOKEN_EXCHANGE);

    private Issued() {}

    static Token inSession(World world, Session session, String value) {
        return inSession(world, session, null, value, Bounds.of(session, session.scopes, session.audience));
    }

    static Token inSession(World world, Session session, Client.@Nullable Key key, String value, Bounds bounds) {
        String sid = Tokens.claims(value).path("sid").asText();
        if (session.id.isEmpty()) {
            listed(world, session, sid);
        }
        assertThat(sid).as("the session of a token of %s", session.thing).isEqualTo(session.id);
        Client client = session.client;
        Thing thing = world.add(
                Kind.ACCESS_TOKEN,
                session.thing,
                client == null ? null : client.rights,
                key == null ? null : key.thing(),
                signingKey(world, value));
        Set<Door> doors = doors(world, value, bounds);
        if (session.isFirstParty() && doors.contains(Door.SERVICE)) {
            doors.addAll(List.of(Door.ACCOUNT, Door.LOGOUT, Door.LOGOUT_EVERYWHERE));
            if (client == null) {
                doors.add(Door.USERINFO);
            }
            if (session.user.roles.contains("admin")) {
                doors.add(Door.ADMIN);
            }
        }
        return enter(world, new Token(thing, value, session, client, bounds.personal(), 0, doors), bounds);
    }

    static Token toClient(World world, Client client, Client.Key key, String value, Bounds bounds) {
        Thing thing = world.add(Kind.ACCESS_TOKEN, client.rights, key.thing(), signingKey(world, value));
        Set<Door> doors = doors(world, value, bounds);
        if (doors.contains(Door.SERVICE)) {
            doors.add(Door.LOGOUT);
        }
        return enter(world, new Token(thing, value, null, client, false, 0, doors), bounds);
    }

    static Token inExchange(
            World world, Token source, Kind kind, Client client, Client.Key key, String value, Bounds bounds) {
        Thing thing = world.add(kind, source.thing(), client.rights, key.thing(), signingKey(world, value));
        Set<Door> doors = kind == Kind.CONTEXT
                ? EnumSet.of(Door.MESSAGE, Door.CONTEXT_FOR_TOKEN, Door.CONTEXT_FOR_CONTEXT)
                : doors(world, value, bounds);
        JsonNode thirdParty = Tokens.claims(value).path("for_third_party");
        Session session = source.session();
        if (session != null && !session.presented && thirdParty.asBoolean(source.personal()) == source.personal()) {
            world.journal.find("for_third_party does not say where the chain began", thing + " has " + thirdParty);
        }
        Token token = new Token(thing, value, session, client, source.personal(), source.exchanges() + 1, doors);
        return enter(world, token, bounds);
    }

    /** From now on the session must be in its user's list exactly while it lives. */
    static void listed(World world, Session session, String id) {
        session.id = id;
        world.watch.always(
                session.thing,
                "in the list of sessions",
                () -> sessionIds(world, session.user).contains(id));
    }

    static List<String> sessionIds(World world, User user) {
        Response list = world.admin.get(user.path() + "/sessions");
        return list.status() == 404
                ? List.of()
                : list.expect(200).json().path("items").findValuesAsText("id");
    }

    private static Thing signingKey(World world, String token) {
        Thing key = world.signingKeys.computeIfAbsent(
                Tokens.header(token).path("kid").asText(), kid -> world.add(Kind.SIGNING_KEY));
        assertThat(key.isLive()).as("%s, which signed a new token, lives", key).isTrue();
        return key;
    }

    private static Set<Door> doors(World world, String token, Bounds bounds) {
        Set<Door> doors = EnumSet.noneOf(Door.class);
        boolean forUserinfo = bounds.audience().equals(world.site.url("/oauth/userinfo"));
        if (!forUserinfo) {
            doors.add(Door.INTROSPECTION);
        }
        if (bounds.audience().equals(Site.DEFAULT_AUDIENCE)) {
            doors.addAll(List.of(Door.SERVICE, Door.TOKEN_EXCHANGE));
            if (!Holder.isBound(token)) {
                doors.addAll(List.of(Door.SERVICE_WITHOUT_KEY, Door.SERVICE_COOKIE));
            }
        }
        if (Bounds.words(Tokens.claims(token).path("scope")).contains("openid")) {
            doors.add(Door.USERINFO);
        }
        return doors;
    }

    private static Token enter(World world, Token token, Bounds bounds) {
        check(world, token.thing().kind.label, token.claims(), bounds);
        world.tokens.add(token);
        if (token.isContext()) {
            watchContext(world, token);
            return token;
        }
        List<Door> doors = WATCHED.stream().filter(token.doors()::contains).toList();
        for (Door door : doors) {
            Thing thing = token.thing();
            world.watch.add(
                    thing,
                    door.words,
                    thing::isLive,
                    () -> door == doors.get(0),
                    () -> door.opensTo(world, token.value()));
        }
        return token;
    }

    static void check(World world, String what, JsonNode claims, Bounds bounds) {
        world.tally.count("tokens held to their bounds");
        for (String claim : bounds.excesses(claims)) {
            world.journal.find(what + " goes beyond its bounds in " + claim, claims.path(claim) + " against " + bounds);
        }
    }

    private static void watchContext(World world, Token context) {
        Thing thing = context.thing();
        Consumers consumers = world.site.consumers;
        var record = Consumers.record(Site.TOPIC, context.value());
        BooleanSupplier notRevoked = () -> thing.standing != Standing.REVOKED;
        world.watch.always(thing, Door.MESSAGE.words, () -> consumers.runs(record));
        world.watch.add(
                thing,
                "on a channel that runs after a logout",
                notRevoked,
                () -> !thing.isLive(),
                () -> consumers.runsAfterLogout(record));
        world.watch.onceDead(
                thing, Door.CONTEXT_FOR_TOKEN.words, () -> Door.CONTEXT_FOR_TOKEN.opensTo(world, context.value()));
        world.watch.add(
                thing,
                Door.CONTEXT_FOR_CONTEXT.words,
                notRevoked,
                () -> false,
                () -> Door.CONTEXT_FOR_CONTEXT.opensTo(world, context.value()));
    }
}
