package dev.rescind.consumer.internal.identity;

import dev.rescind.consumer.shared.http.WithheldToken;
import dev.rescind.core.shared.token.VerifiedToken;
import io.quarkus.security.credential.Credential;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.smallrye.mutiny.Uni;
import java.security.Permission;
import java.security.Principal;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A third party's caller under {@code need-scope}: anonymous until the request demands a scope that the token has,
 * and the user from then on. Every other kind of check refuses an anonymous caller, so none has to know about this.
 */
public final class ThirdPartyIdentity implements SecurityIdentity {
    /** An attribute, since the identity that applications hold is a proxy, which cannot be cast. */
    private static final String SELF = ThirdPartyIdentity.class.getName();

    private final SecurityIdentity user;
    private final SecurityIdentity scopes;
    private volatile SecurityIdentity current;

    /** {@code attributes} are all that is known of the caller while it is anonymous. */
    public ThirdPartyIdentity(VerifiedToken token, SecurityIdentity user, Map<String, Object> attributes) {
        this.user = user;
        this.scopes = QuarkusSecurityIdentity.builder()
                .setAnonymous(true)
                .addPermissionsAsString(Identities.permissions(token))
                .build();
        this.current = QuarkusSecurityIdentity.builder()
                .setAnonymous(true)
                .setPrincipal(new QuarkusPrincipal(""))
                .addAttribute(SELF, this)
                .addAttribute(WithheldToken.ATTRIBUTE, token)
                .addAttributes(attributes)
                .build();
    }

    /** A copy, such as a security policy makes, stays anonymous after a scope was shown. The original does not. */
    static SecurityIdentity original(SecurityIdentity identity) {
        return Objects.requireNonNullElse(identity.<SecurityIdentity>getAttribute(SELF), identity);
    }

    @Override
    public Uni<Boolean> checkPermission(Permission permission) {
        if (!isAnonymous()) {
            return user.checkPermission(permission);
        }
        // The token's own scopes first: what an augmentor grants the user, the user has not granted the app.
        return scopes.checkPermission(permission)
                .chain(held -> Boolean.TRUE.equals(held)
                        ? user.checkPermission(permission)
                        : Uni.createFrom().item(false))
                .invoke(granted -> {
                    if (Boolean.TRUE.equals(granted)) {
                        current = user;
                    }
                });
    }

    @Override
    public Principal getPrincipal() {
        return current.getPrincipal();
    }

    @Override
    public boolean isAnonymous() {
        return current.isAnonymous();
    }

    @Override
    public Set<String> getRoles() {
        return current.getRoles();
    }

    @Override
    public boolean hasRole(String role) {
        return current.hasRole(role);
    }

    @Override
    public Set<Permission> getPermissions() {
        return current.getPermissions();
    }

    @Override
    public <T extends Credential> T getCredential(Class<T> type) {
        return current.getCredential(type);
    }

    @Override
    public Set<Credential> getCredentials() {
        return current.getCredentials();
    }

    @Override
    @SuppressWarnings("TypeParameterUnusedInFormals") // The interface's signature.
    public <T> T getAttribute(String name) {
        return current.getAttribute(name);
    }

    @Override
    public Map<String, Object> getAttributes() {
        return current.getAttributes();
    }
}
