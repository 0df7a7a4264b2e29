package dev.rescind.system.model;

import com.nimbusds.jose.jwk.JWK;
import dev.rescind.sandbox.Response;
import dev.rescind.system.Page;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The ways to get a client and its keys. */
final class Clients {
    static final List<Way> WAYS = List.of(
            Way.gives(
                    "an admin adds a secret or a public key to a client",
                    world -> addKey(world, withRoomForAKey(world), world.dice.oneIn(2)),
                    "POST /admin/clients",
                    "POST /admin/clients/{id}/keys"),
            Way.gives("an admin adds a key in the console", Clients::addKeyInConsole, "POST /console/clients/{id}"));

    /** Shorter than a token's life, so that it bounds the client's own tokens. */
    private static final long KEY_SECONDS = 500;

    private static final int MAX_KEYS = 6;

    private Clients() {}

    static Client some(World world, List<Client.Profile> profiles, String grant) {
        Client.Profile profile = world.dice.any(profiles);
        return world.some(
                world.clients,
                client -> client.works()
                        && client.profile.equals(profile)
                        && client.list("grants").contains(grant),
                () -> register(world, profile));
    }

    static Client register(World world, Client.Profile profile) {
        Thing thing = world.add(Kind.CLIENT);
        world.journal.note(thing + " is a " + profile);
        Client client = new Client(Site.newName("client"), thing, world.add(Kind.CLIENT_RIGHTS, thing), profile);
        client.list("grants").addAll(profile.isPublic() ? List.of(Client.CODE, Client.REFRESH) : Client.ALL_GRANTS);
        client.usesDpop = world.dice.oneIn(3);
        client.list("roles").add("reporter");
        client.list("scopes").addAll(List.of("email", "photos", "albums"));
        client.list("audiences").addAll(List.of(Site.DEFAULT_AUDIENCE, Site.OTHER_AUDIENCE));
        client.list("produces").add(Site.TOPIC);
        client.list("consumes").add(Site.TOPIC);
        create(world, client);
        world.clients.add(client);
        return client;
    }

    static Client someWithDpop(World world, Client.Profile profile) {
        return world.some(
                world.clients,
                client -> client.works()
                        && client.usesDpop
                        && client.profile.equals(profile)
                        && client.list("grants")
                                .containsAll(
                                        profile.isPublic() ? List.of(Client.CODE, Client.REFRESH) : Client.ALL_GRANTS),
                () -> {
                    Client client = register(world, profile);
                    client.usesDpop = true;
                    return client;
                });
    }

    /** Makes the record and its first keys. */
    static void create(World world, Client client) {
        Map<String, Object> record = new HashMap<>(client.lists);
        record.put("id", client.id);
        record.put("dpop", "optional");
        record.put("redirect_uris", List.of(CodeRequest.CALLBACK));
        record.put("first_party", client.profile.firstParty());
        record.put("public", client.profile.isPublic());
        if (client.profile.identityOnly()) {
            record.put("identity_only", true);
        }
        world.admin.post("/admin/clients", record).expect(201);
        if (!client.profile.isPublic()) {
            addKey(world, client, false);
            addKey(world, client, true);
        }
    }

    static Client.Key addKey(World world, Client client, boolean asymmetric) {
        Map<String, Object> body = new HashMap<>();
        JWK privateKey = asymmetric ? Signatures.newEcKey() : null;
        if (privateKey != null) {
            body.put("public_key", privateKey.toPublicJWK().toJSONObject());
        }
        boolean expires = world.dice.oneIn(2);
        if (expires) {
            body.put("expires_in", KEY_SECONDS);
        }
        Response added = world.admin.post(client.path() + "/keys", body).expect(201);
        long expiry = expires ? Bounds.now() + KEY_SECONDS : Long.MAX_VALUE;
        return enter(world, client, added.text("id"), added.json().path("key").asText(), privateKey, expiry);
    }

    private static Client withRoomForAKey(World world) {
        Client client = some(world, Client.Profile.CONFIDENTIAL, Client.CODE);
        return client.liveKeys().size() < MAX_KEYS ? client : register(world, client.profile);
    }

    private static void addKeyInConsole(World world) {
        Client client = withRoomForAKey(world);
        Page page = world.admin.console("/console/clients/" + client.id, Map.of("action", "add-key"));
        List<String> ids = world.admin.get(client.path() + "/keys").json().findValuesAsText("id");
        client.keys.forEach(key -> ids.remove(key.id()));
        enter(world, client, ids.get(0), page.html().expectFirst("code.secret").text(), null, Long.MAX_VALUE);
    }

    private static Client.Key enter(
            World world, Client client, String id, String secret, @Nullable JWK privateKey, long expiry) {
        Client.Key key = new Client.Key(world.add(Kind.CLIENT_KEY, client.thing), id, secret, privateKey, expiry);
        client.keys.add(key);
        world.watch.add(
                key.thing(),
                "as its client's proof",
                () -> key.thing().isLive() && !client.disabled,
                () -> true,
                () -> Site.accepted(client.post(world.site, key, "/oauth/introspect", Map.of("token", "none"))));
        return key;
    }
}
