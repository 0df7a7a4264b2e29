package dev.rescind.system.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The ways in which a client gets a token of its own. */
final class ClientTokens {
    static final List<Way> WAYS = List.of(
            Way.gives("log in with an API key", ClientTokens::byApiKey, "POST /login"),
            Way.gives(
                    "client credentials, with a secret",
                    world -> byGrant(world, false),
                    "POST /oauth/token",
                    Client.CLIENT_CREDENTIALS),
            Way.gives(
                    "client credentials, with `private_key_jwt`",
                    world -> byGrant(world, true),
                    Client.CLIENT_CREDENTIALS));

    private ClientTokens() {}

    static Token byApiKey(World world) {
        Client client = service(world);
        Client.Key key = key(world, client, false);
        String token = world.auth
                .post("/login")
                .header("X-API-Key", key.secret())
                .send()
                .expect(200)
                .text("access_token");
        return Issued.toClient(
                world, client, key, token, Bounds.of(client, key, client.list("scopes"), Site.DEFAULT_AUDIENCE));
    }

    static Token byGrant(World world, Client client, Client.Key key) {
        Set<String> scopes = world.dice.someOf(client.list("scopes"));
        String audience = world.dice.oneIn(4) ? Site.OTHER_AUDIENCE : Site.DEFAULT_AUDIENCE;
        Map<String, String> form =
                new HashMap<>(Map.of("grant_type", Client.CLIENT_CREDENTIALS, "scope", String.join(" ", scopes)));
        if (audience.equals(Site.OTHER_AUDIENCE)) {
            form.put("audience", audience);
        }
        String token =
                client.post(world.site, key, "/oauth/token", form).expect(200).text("access_token");
        Bounds bounds = Bounds.of(client, key, scopes.isEmpty() ? client.list("scopes") : scopes, audience);
        return Issued.toClient(world, client, key, token, bounds);
    }

    static Client service(World world) {
        return Clients.some(world, Client.Profile.SERVICES, Client.CLIENT_CREDENTIALS);
    }

    static Client.Key key(World world, Client client, boolean asymmetric) {
        return world.some(
                client.liveKeys(),
                key -> (key.privateKey() != null) == asymmetric,
                () -> Clients.addKey(world, client, asymmetric));
    }

    private static void byGrant(World world, boolean asymmetric) {
        Client client = service(world);
        byGrant(world, client, key(world, client, asymmetric));
    }
}
