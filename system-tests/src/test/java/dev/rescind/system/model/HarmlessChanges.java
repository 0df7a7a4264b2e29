package dev.rescind.system.model;

import dev.rescind.sandbox.Credentials;
import dev.rescind.system.interop.OidcProvider;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Changes to records that must end nothing, and bring nothing back. */
final class HarmlessChanges {
    private static final String USER = "PATCH /admin/users/{id}";
    private static final String CLIENT = "PATCH /admin/clients/{id}";
    private static final String PROVIDER = "PATCH /admin/identity-providers/{id}";

    static final List<Way> WAYS = List.of(
            Way.endsNothing("rotate the signing key", HarmlessChanges::rotate, "POST /admin/signing-keys"),
            Way.endsNothing(
                    "rotate the signing key in the console",
                    world -> world.admin.console("/console/signing-keys", Map.of("action", "rotate")),
                    "POST /console/signing-keys"),
            Way.endsNothing("give a user a role and other claims", HarmlessChanges::enrichUser, USER),
            Way.endsNothing("enable an account again", HarmlessChanges::enableUser, USER, "POST /console/users/{id}"),
            Way.endsNothing("sign up with a deleted account's address", HarmlessChanges::reuseAddress, "POST /signup"),
            Way.endsNothing("rename a client, and add to each of its lists", HarmlessChanges::widenClient, CLIENT),
            Way.endsNothing("turn `first_party` on", HarmlessChanges::promote, CLIENT),
            Way.endsNothing("enable a client again", HarmlessChanges::enableClient, CLIENT),
            Way.endsNothing(
                    "register a deleted client's id again", HarmlessChanges::reuseClientId, "POST /admin/clients"),
            Way.endsNothing(
                    "save a client unchanged in the console",
                    world -> world.admin.save(Grants.some(world).client(), Map.of()),
                    "POST /console/clients/{id}"),
            Way.endsNothing(
                    "add a client in the console",
                    world -> world.admin.console("/console/clients", Map.of("id", Site.newName("client"))),
                    "POST /console/clients"),
            Way.endsNothing("rename a provider, or set its secret or certificate", HarmlessChanges::renew, PROVIDER),
            Way.endsNothing(
                    "save a provider unchanged in the console",
                    world -> world.admin.save(
                            ProviderEndings.victim(world, world.dice.oneIn(2)).page(), Map.of()),
                    "POST /console/providers/{id}"),
            Way.endsNothing("add a provider in the console", HarmlessChanges::addProvider, "POST /console/providers"),
            Way.endsNothing("loosen `required_claims`", HarmlessChanges::loosen, PROVIDER),
            Way.endsNothing("set a first `roles_claim`", HarmlessChanges::setRolesClaim, PROVIDER));

    private HarmlessChanges() {}

    static void rotate(World world) {
        world.admin
                .post("/admin/signing-keys", Map.of("algorithm", world.dice.any(List.of("RS256", "ES256"))))
                .expect(201);
    }

    private static void enrichUser(World world) {
        User user = Victims.user(world);
        Users.changeRole(world, user, "reader", true);
        world.admin.patch(user.path(), Map.of("claims", Map.of(User.OWN_CLAIM, "silver"), "disabled", false));
    }

    private static void enableUser(World world) {
        if (world.users.stream().noneMatch(HarmlessChanges::isDisabled)) {
            world.first(Effect.ALL_SESSIONS, "disable an account", UserEndings::disable);
        }
        for (User user :
                world.users.stream().filter(HarmlessChanges::isDisabled).toList()) {
            if (world.dice.oneIn(2)) {
                world.admin.patch(user.path(), Map.of("disabled", false));
            } else {
                world.admin.console("/console/users/" + user.id, Map.of("action", "enable"));
            }
            user.disabled = false;
        }
    }

    private static boolean isDisabled(User user) {
        return user.disabled && user.thing.isLive();
    }

    private static void reuseAddress(World world) {
        User user = Victims.localUser(world);
        world.first(Effect.ACCOUNT, "delete an account", same -> UserEndings.delete(world, user));
        Logins.inBody(world, Users.signUp(world, new Credentials(user.email, Site.newName("password"))));
    }

    private static void widenClient(World world) {
        Client client = Grants.some(world).client();
        Map<String, Object> members = new HashMap<>(Map.of(
                "name", "Renamed", "redirect_uris", List.of(CodeRequest.CALLBACK, CodeRequest.CALLBACK + "/other")));
        for (String list : List.of("roles", "scopes", "audiences", "produces", "consumes")) {
            client.list(list).add("more");
            members.put(list, client.list(list));
        }
        world.admin.patch(client.path(), members);
    }

    private static void promote(World world) {
        Client client = Clients.some(world, List.of(Client.Profile.THIRD_PARTY), Client.CODE);
        Grants.byCode(world, Logins.someInBrowser(world), client);
        world.admin.patch(client.path(), Map.of("first_party", true));
        client.profile = Client.Profile.FIRST_PARTY;
    }

    private static void enableClient(World world) {
        if (world.clients.stream().noneMatch(client -> client.disabled)) {
            world.first(Effect.CLIENT_RIGHTS, "disable a client", ClientEndings::disable);
        }
        for (Client client :
                world.clients.stream().filter(found -> found.disabled).toList()) {
            world.admin.patch(client.path(), Map.of("disabled", false));
            client.disabled = false;
        }
    }

    private static void reuseClientId(World world) {
        if (world.clients.stream().allMatch(client -> client.thing.isLive())) {
            world.first(Effect.CLIENT, "delete a client", ClientEndings::delete);
        }
        Client client = world.dice.any(
                world.clients.stream().filter(found -> !found.thing.isLive()).toList());
        client.thing = world.add(Kind.CLIENT);
        client.rights = world.add(Kind.CLIENT_RIGHTS, client.thing);
        Clients.create(world, client);
    }

    private static void renew(World world) {
        world.admin.patch(
                ProviderEndings.victim(world, false).path(), Map.of("client_secret", OidcProvider.CLIENT_SECRET));
        world.admin.patch(
                ProviderEndings.victim(world, true).path(),
                Map.of("name", "Renamed", "certificate", world.site.saml.identity.pem()));
    }

    private static void addProvider(World world) {
        String id = Site.newName("idp");
        world.admin.console(
                "/console/providers",
                Map.of("type", "saml", "id", id, "issuer", id, "certificate", world.site.saml.identity.pem()));
        world.admin.delete("/admin/identity-providers/" + id);
    }

    private static void loosen(World world) {
        boolean saml = world.dice.oneIn(2);
        Provider provider = ProviderEndings.victim(world, saml);
        world.first(Effect.PROVIDER_RULES, "require a claim", same -> ProviderEndings.tighten(world, provider));
        if (saml) {
            Assertions.newUser(world, provider);
        } else {
            ProviderLogins.first(world, provider, Credentials.random("guest").email());
        }
        ProviderEndings.allowAnotherDepartment(world, provider);
    }

    private static void setRolesClaim(World world) {
        Provider provider = Provider.register(world, false);
        ProviderLogins.first(world, provider, Credentials.random("guest").email());
        ProviderEndings.ensureRolesClaim(world, provider);
    }
}
