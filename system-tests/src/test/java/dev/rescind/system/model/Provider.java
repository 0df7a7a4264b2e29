package dev.rescind.system.model;

import static java.util.Objects.requireNonNull;

import dev.rescind.system.interop.Idp;
import dev.rescind.system.interop.OidcProvider;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A registered provider, as the model knows it. It speaks either OpenID Connect or SAML. */
final class Provider {
    /** Every user has this claim or attribute with the value {@link #DEPARTMENT}, so no rule keeps one out. */
    static final String REQUIRED_CLAIM = "department";

    static final String DEPARTMENT = "sales";
    /** Two names under which the provider states the same roles. */
    static final List<String> ROLE_CLAIMS = List.of("role", "team");

    final Thing thing;
    final @Nullable OidcProvider oidc;
    final @Nullable Idp saml;
    Thing rules;
    String rolesClaim = "";
    boolean hasRequiredClaims;

    Provider(Thing thing, Thing rules, @Nullable OidcProvider oidc, @Nullable Idp saml) {
        this.thing = thing;
        this.rules = rules;
        this.oidc = oidc;
        this.saml = saml;
    }

    static Provider some(World world, boolean saml) {
        return world.some(
                world.providers,
                provider -> provider.thing.isLive() && provider.isSaml() == saml,
                () -> register(world, saml));
    }

    static Provider register(World world, boolean saml) {
        Idp idp = saml ? new Idp(Site.newName("idp"), world.site.saml.identity) : null;
        if (idp != null) {
            idp.register(world.site.stack, Map.of("certificate", idp.identity().pem()))
                    .expect(201);
        }
        OidcProvider oidc = saml ? null : OidcProvider.registered(world.site.stack, Map.of());
        Thing thing = world.add(Kind.PROVIDER);
        Provider provider = new Provider(thing, world.add(Kind.PROVIDER_RULES, thing), oidc, idp);
        world.providers.add(provider);
        return provider;
    }

    boolean isSaml() {
        return saml != null;
    }

    String issuer() {
        return saml != null ? saml.issuer() : requireNonNull(oidc).issuer();
    }

    String path() {
        return saml != null ? saml.adminPath() : requireNonNull(oidc).adminPath();
    }

    String page() {
        return path().replace("/admin/identity-providers", "/console/providers");
    }

    /** A long run would otherwise reach the limit on providers. */
    void close(Admin admin) {
        if (oidc != null) {
            oidc.stop();
        }
        if (thing.isLive()) {
            admin.delete(path());
        }
    }
}
