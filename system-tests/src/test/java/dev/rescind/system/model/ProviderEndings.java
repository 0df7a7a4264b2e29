package dev.rescind.system.model;

import static java.util.Objects.requireNonNull;

import dev.rescind.system.interop.OidcProvider;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a provider ends, and what ends with a change to its record. */
final class ProviderEndings {
    private static final String LOGOUT = "POST /oauth/providers/{id}/logout";
    private static final String PATCH = "PATCH /admin/identity-providers/{id}";
    private static final String DELETE = "DELETE /admin/identity-providers/{id}";

    static final List<Way> WAYS = List.of(
            Way.ends(Effect.PROVIDER_SESSION, "the provider's logout names a `sid`", ProviderEndings::bySid, LOGOUT),
            Way.ends(
                    Effect.ALL_SESSIONS,
                    "the provider's logout names only a `sub`",
                    ProviderEndings::bySubject,
                    LOGOUT),
            Way.ends(
                    Effect.OTHER_SESSIONS,
                    "the provider's `roles_claim` lacks a role that it had",
                    ProviderEndings::loseRole,
                    "GET /account/providers/{id}/callback"),
            Way.ends(
                    Effect.PROVIDER_RULES,
                    "an admin tightens an OpenID Connect provider's `required_claims`",
                    world -> tighten(world, false),
                    PATCH),
            Way.ends(
                    Effect.PROVIDER_RULES,
                    "an admin tightens a SAML provider's `required_claims`",
                    world -> tighten(world, true),
                    PATCH),
            Way.ends(
                    Effect.PROVIDER_RULES,
                    "an admin changes a `roles_claim`",
                    ProviderEndings::changeRolesClaim,
                    PATCH),
            Way.ends(
                    Effect.PROVIDER_RULES,
                    "an admin changes a `roles_attribute`",
                    ProviderEndings::changeRolesAttribute,
                    PATCH),
            Way.ends(
                    Effect.PROVIDER,
                    "an admin deletes an OpenID Connect provider",
                    world -> delete(world, false),
                    DELETE),
            Way.ends(Effect.PROVIDER, "an admin deletes a SAML provider", world -> delete(world, true), DELETE),
            Way.ends(
                    Effect.PROVIDER,
                    "an admin deletes a provider in the console",
                    ProviderEndings::deleteInConsole,
                    "POST /console/providers/{id}"));

    private ProviderEndings() {}

    static void tighten(World world, Provider provider) {
        if (provider.hasRequiredClaims) {
            allowAnotherDepartment(world, provider);
        }
        change(world, provider, Map.of("required_claims", Map.of(Provider.REQUIRED_CLAIM, Provider.DEPARTMENT)));
        provider.hasRequiredClaims = true;
    }

    static void allowAnotherDepartment(World world, Provider provider) {
        List<String> departments = List.of(Provider.DEPARTMENT, "support");
        world.admin.patch(provider.path(), Map.of("required_claims", Map.of(Provider.REQUIRED_CLAIM, departments)));
    }

    static void ensureRolesClaim(World world, Provider provider) {
        if (provider.rolesClaim.isEmpty()) {
            world.admin.patch(provider.path(), Map.of("roles_claim", Provider.ROLE_CLAIMS.get(0)));
            provider.rolesClaim = Provider.ROLE_CLAIMS.get(0);
        }
    }

    static Provider victim(World world, boolean saml) {
        return requireNonNull(Victims.providersUser(world, saml).provider);
    }

    static void logOut(User user, Map<String, String> named) {
        Map<String, Object> claims = new HashMap<>(named);
        claims.putAll(Map.of("events", OidcProvider.LOGOUT_EVENT, "sub", user.subject, "jti", Site.newName("logout")));
        requireNonNull(requireNonNull(user.provider).oidc).logOut(claims).expect(200);
    }

    private static void bySid(World world) {
        Session login = Victims.session(world, ProviderLogins::isOne, () -> ProviderLogins.first(world));
        ProviderLogins.logIn(world, login.user, List.of());
        if (world.dice.oneIn(2)) {
            Growth.logOutWithAContext(world, Logins.refresh(world, login));
        }
        logOut(login.user, Map.of("sid", login.providerSession));
        world.ended(login.thing.source(Kind.PROVIDER_SESSION));
    }

    private static void bySubject(World world) {
        User user = Victims.providersUser(world, false);
        Growth.logOutWithAContext(world, Logins.refresh(world, Victims.anotherBrowser(world, user)));
        logOut(user, Map.of());
        world.ended(user.thing);
    }

    private static void loseRole(World world) {
        User user = Victims.providersUser(world, false);
        ensureRolesClaim(world, requireNonNull(user.provider));
        Growth.under(world, ProviderLogins.logIn(world, user, List.of("auditor")).thing);
        user.roles.remove("auditor");
        world.ended(ProviderLogins.logIn(world, user, List.of()).thing);
    }

    private static void tighten(World world, boolean saml) {
        tighten(world, victim(world, saml));
    }

    private static void changeRolesClaim(World world) {
        Provider provider = victim(world, false);
        ensureRolesClaim(world, provider);
        provider.rolesClaim = Provider.ROLE_CLAIMS.get(1 - Provider.ROLE_CLAIMS.indexOf(provider.rolesClaim));
        change(world, provider, Map.of("roles_claim", provider.rolesClaim));
    }

    /** And back again, since every assertion of the model has its roles under one name. */
    private static void changeRolesAttribute(World world) {
        Provider provider = victim(world, true);
        change(world, provider, Map.of("roles_attribute", "team"));
        world.admin.patch(provider.path(), Map.of("roles_attribute", "role"));
    }

    private static void change(World world, Provider provider, Map<String, ?> members) {
        world.ended(provider.rules, world.admin.patch(provider.path(), members));
        provider.rules = world.add(Kind.PROVIDER_RULES, provider.thing);
    }

    private static void deleteInConsole(World world) {
        Provider provider = victim(world, world.dice.oneIn(2));
        world.admin.console(provider.page(), Map.of("action", "delete"));
        world.ended(provider.thing);
    }

    private static void delete(World world, boolean saml) {
        Provider provider = victim(world, saml);
        Growth.under(world, provider.thing);
        world.ended(provider.thing, world.admin.delete(provider.path()));
    }
}
