package dev.rescind.system.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The ways to trade one token for another (RFC 8693). */
final class Exchanges {
    static final List<Way> WAYS = List.of(
            way("exchange a token for a token", false, Kind.EXCHANGED_TOKEN),
            way("exchange a token for a context", false, Kind.CONTEXT),
            way("exchange a context for a token", true, Kind.EXCHANGED_TOKEN),
            way("exchange a context for a context", true, Kind.CONTEXT),
            Way.gives("a chain of four exchanges, and no fifth", Exchanges::chain, Client.EXCHANGE));

    private static final String ACCESS_TYPE = "urn:ietf:params:oauth:token-type:access_token";
    private static final String CONTEXT_TYPE = "urn:rescind:token-type:context";

    private Exchanges() {}

    static Token someSource(World world, boolean context) {
        return world.some(world.tokens, token -> token.isExchangeable() && token.isContext() == context, () -> {
            Token token = Logins.inBody(world, Users.someLocal(world));
            return context ? exchange(world, token, Kind.CONTEXT) : token;
        });
    }

    static Token exchange(World world, Token source, Kind kind) {
        Client client = Clients.some(world, Client.Profile.SERVICES, Client.EXCHANGE);
        return exchange(world, source, kind, client, world.dice.any(client.liveKeys()));
    }

    static Token exchange(World world, Token source, Kind kind, Client client, Client.Key key) {
        String audience =
                kind == Kind.CONTEXT ? Site.TOPIC : world.dice.oneIn(3) ? Site.OTHER_AUDIENCE : Site.DEFAULT_AUDIENCE;
        Map<String, String> form = form(source.value(), source.isContext(), kind, audience);
        Bounds whole = Bounds.of(source, kind, audience);
        Set<String> roles = narrow(world, form, "roles", whole.roles());
        Set<String> scopes = narrow(world, form, "scope", whole.scopes());
        String token =
                client.post(world.site, key, "/oauth/token", form).expect(200).text("access_token");
        Bounds bounds = Bounds.of(source, kind, audience).narrowedTo(roles, scopes);
        return Issued.inExchange(world, source, kind, client, key, token, bounds);
    }

    static Map<String, String> form(String source, boolean fromContext, Kind kind, String audience) {
        Map<String, String> form = new HashMap<>(Map.of(
                "grant_type",
                Client.EXCHANGE,
                "subject_token",
                source,
                "subject_token_type",
                fromContext ? CONTEXT_TYPE : ACCESS_TYPE,
                "audience",
                audience));
        if (kind == Kind.CONTEXT) {
            form.put("requested_token_type", CONTEXT_TYPE);
            form.put("public_key", Consumers.PRODUCER.toPublicJWK().toJSONString());
        }
        return form;
    }

    private static Way way(String name, boolean fromContext, Kind kind) {
        return Way.gives(name, world -> exchange(world, someSource(world, fromContext), kind), Client.EXCHANGE);
    }

    private static Set<String> narrow(World world, Map<String, String> form, String parameter, Set<String> held) {
        Set<String> some = world.dice.someOf(held);
        if (some.isEmpty() || world.dice.oneIn(2)) {
            return held;
        }
        form.put(parameter, String.join(" ", some));
        return some;
    }

    private static void chain(World world) {
        Token token = someSource(world, false);
        while (token.exchanges() < Bounds.MAX_EXCHANGES) {
            token = exchange(world, token, world.dice.any(List.of(Kind.EXCHANGED_TOKEN, Kind.CONTEXT)));
        }
        Client client = Clients.some(world, Client.Profile.SERVICES, Client.EXCHANGE);
        client.post(
                        world.site,
                        client.usualKey(),
                        "/oauth/token",
                        form(token.value(), token.isContext(), Kind.CONTEXT, Site.TOPIC))
                .expect(400);
    }
}
