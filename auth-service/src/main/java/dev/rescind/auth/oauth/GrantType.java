package dev.rescind.auth.oauth;

import dev.rescind.auth.http.BodyLimit;

/** One value of {@code grant_type}. The client is known, and allowed this grant, by the time it is called. */
public interface GrantType {
    String name();

    TokenResponse grant(TokenRequest request);

    /** False if what is asked for is not a token that the client will send to a service. */
    default boolean canBind(TokenParameters sent) {
        return true;
    }

    default int bodyLimit() {
        return BodyLimit.DEFAULT_BYTES;
    }

    /** Whether a caller that names no client is served, as the auth-service's own. */
    default boolean worksWithoutClient() {
        return false;
    }
}
