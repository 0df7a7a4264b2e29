package dev.rescind.auth.session;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the flow that started a session needs again later: at a refresh, at a demand for a new login, or at a logout.
 *
 * @param providers the identity providers through which the user came, whose deletion ends the session
 * @param upstream null unless an OpenID provider vouched for the user
 */
public record SessionAttributes(
        GrantTerms grant, Set<String> providers, @Nullable Upstream upstream, ProviderProof proof) {
    /** Those of a login by password. */
    public static final SessionAttributes NONE =
            new SessionAttributes(GrantTerms.NONE, Set.of(), null, ProviderProof.NONE);

    /**
     * What a user granted to a client.
     *
     * @param audiences those of a token request that names none
     * @param resources those that the authorization request named, which bind every token; empty if it named none
     * @param tag the client's grant tag at the time
     * @param authTime the ID token's {@code auth_time}
     */
    public record GrantTerms(
            List<String> scopes, List<String> audiences, List<String> resources, String tag, long authTime) {
        static final GrantTerms NONE = new GrantTerms(List.of(), List.of(), List.of(), "", 0);
    }

    /**
     * What a provider's back-channel logout is matched against.
     *
     * @param sessions the digests of the provider's sessions; empty if its ID token had no {@code sid}
     * @param issuedAt the {@code iat} of its ID token
     */
    public record Upstream(Set<String> sessions, long issuedAt) {}

    /**
     * When the user logged in at an OpenID provider.
     *
     * @param authTime the {@code auth_time} of its ID token, or 0
     * @param authenticatedMillis the time to go by in place of the session's own, if any
     * @param unproven whether the provider vouched for the user without saying when they logged in
     */
    public record ProviderProof(long authTime, @Nullable Long authenticatedMillis, boolean unproven) {
        static final ProviderProof NONE = new ProviderProof(0, null, false);
    }

    public static SessionAttributes ofSamlLogin(String provider) {
        return new SessionAttributes(GrantTerms.NONE, Set.of(provider), null, ProviderProof.NONE);
    }

    public static SessionAttributes ofOidcLogin(String provider, Upstream upstream, ProviderProof proof) {
        return new SessionAttributes(GrantTerms.NONE, Set.of(provider), upstream, proof);
    }

    /** Those of a grant under this login. A provider's logout must find the grant even after the login has expired. */
    public SessionAttributes granting(GrantTerms terms) {
        return new SessionAttributes(terms, providers, upstream, ProviderProof.NONE);
    }
}
