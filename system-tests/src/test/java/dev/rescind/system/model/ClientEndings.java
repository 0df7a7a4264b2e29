package dev.rescind.system.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The changes to a client that end what it has obtained. */
final class ClientEndings {
    private static final String PATCH = "PATCH /admin/clients/{id}";
    private static final String CONSOLE = "POST /console/clients/{id}";
    private static final String SPARE = "spare";

    static final List<Way> WAYS = Stream.concat(
                    Stream.of("roles", "scopes", "audiences", "produces", "consumes")
                            .map(list -> rights(
                                    "an admin takes an item from `" + list + "`", world -> remove(world, list), PATCH)),
                    Stream.of(
                            rights("an admin takes an item from `grants`", ClientEndings::removeGrant, PATCH),
                            rights(
                                    "an admin takes a scope away in the console",
                                    ClientEndings::removeInConsole,
                                    CONSOLE),
                            rights("an admin turns `first_party` off", ClientEndings::demote, PATCH),
                            rights("an admin turns `identity_only` on", world -> identityOnly(world, true), PATCH),
                            rights("an admin turns `identity_only` off", world -> identityOnly(world, false), PATCH),
                            rights("an admin disables the client", ClientEndings::disable, PATCH),
                            rights(
                                    "an admin disables the client in the console",
                                    ClientEndings::disableInConsole,
                                    CONSOLE),
                            Way.ends(
                                    Effect.CLIENT_KEY,
                                    "an admin deletes a key",
                                    world -> deleteKey(world, false),
                                    "DELETE /admin/clients/{id}/keys/{key}"),
                            Way.ends(
                                    Effect.CLIENT_KEY,
                                    "an admin deletes a key in the console",
                                    world -> deleteKey(world, true),
                                    CONSOLE),
                            Way.ends(
                                    Effect.CLIENT,
                                    "an admin deletes the client",
                                    ClientEndings::delete,
                                    "DELETE /admin/clients/{id}"),
                            Way.ends(
                                    Effect.CLIENT,
                                    "an admin deletes the client in the console",
                                    ClientEndings::deleteInConsole,
                                    CONSOLE)))
            .toList();

    private ClientEndings() {}

    static void disable(World world) {
        Client client = victim(world, Client.Profile.ALL);
        change(world, client, Map.of("disabled", true));
        client.disabled = true;
    }

    static void delete(World world) {
        Client client = victim(world, Client.Profile.ALL);
        world.ended(client.thing, world.admin.delete(client.path()));
    }

    private static Way rights(String name, Consumer<World> action, String route) {
        return Way.ends(Effect.CLIENT_RIGHTS, name, action, route);
    }

    private static Client victim(World world, List<Client.Profile> profiles) {
        Client client = Clients.some(world, profiles, Client.CODE);
        Growth.through(world, client, client.anyKey(world.dice));
        Growth.under(world, client.rights);
        return client;
    }

    private static void change(World world, Client client, Map<String, ?> members) {
        world.ended(client.rights, world.admin.patch(client.path(), members));
        client.rights = world.add(Kind.CLIENT_RIGHTS, client.thing);
    }

    private static void changeInConsole(World world, Client client, Map<String, String> typed) {
        world.admin.save(client, typed);
        world.ended(client.rights);
        client.rights = world.add(Kind.CLIENT_RIGHTS, client.thing);
    }

    /** No credential has used the item, and all of them end even so. */
    private static void remove(World world, String list) {
        Client client = withSpare(world, list);
        change(world, client, Map.of(list, client.list(list)));
    }

    private static void removeInConsole(World world) {
        Client client = withSpare(world, "scopes");
        changeInConsole(world, client, Map.of("scopes", String.join(" ", client.list("scopes"))));
    }

    private static Client withSpare(World world, String list) {
        Client client = victim(world, Client.Profile.ALL);
        List<String> longer = new ArrayList<>(client.list(list));
        longer.add(SPARE);
        world.admin.patch(client.path(), Map.of(list, longer));
        return client;
    }

    private static void removeGrant(World world) {
        Client client = victim(world, Client.Profile.CONFIDENTIAL);
        Set<String> grants = client.list("grants");
        grants.remove(world.dice.any(grants.stream()
                .filter(grant -> !grant.equals(Client.CODE) && !grant.equals(Client.REFRESH))
                .toList()));
        change(world, client, Map.of("grants", grants));
    }

    private static void demote(World world) {
        Client client = victim(world, List.of(Client.Profile.FIRST_PARTY, Client.Profile.PUBLIC_FIRST_PARTY));
        change(world, client, Map.of("first_party", false));
        client.profile = new Client.Profile(false, client.profile.isPublic(), false);
    }

    private static void identityOnly(World world, boolean on) {
        Client client = victim(
                world,
                Client.Profile.CONFIDENTIAL.stream()
                        .filter(profile -> profile.identityOnly() != on)
                        .toList());
        change(world, client, Map.of("identity_only", on));
        client.profile = new Client.Profile(client.profile.firstParty(), false, on);
    }

    private static void disableInConsole(World world) {
        Client client = victim(world, Client.Profile.ALL);
        changeInConsole(world, client, Map.of("disabled", "on"));
        client.disabled = true;
    }

    private static void deleteInConsole(World world) {
        Client client = victim(world, Client.Profile.ALL);
        world.admin.console("/console/clients/" + client.id, Map.of("action", "delete"));
        world.ended(client.thing);
    }

    private static void deleteKey(World world, boolean inConsole) {
        Client client = Clients.some(world, Client.Profile.CONFIDENTIAL, Client.CODE);
        Client.Key key = world.dice.any(client.liveKeys());
        Clients.addKey(world, client, world.dice.oneIn(2));
        Growth.through(world, client, key);
        Growth.under(world, key.thing());
        if (inConsole) {
            world.admin.console("/console/clients/" + client.id, Map.of("action", "delete-key", "id", key.id()));
            world.ended(key.thing());
        } else {
            world.ended(key.thing(), world.admin.delete(client.path() + "/keys/" + key.id()));
        }
    }
}
