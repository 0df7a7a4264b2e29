package dev.rescind.auth.oauth;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.Body;

/** One value of {@code grant_type}. The client is known, and allowed this grant, by the time it is called. */
public interface GrantType {
    String name();

    /** The body of a successful answer, RFC 6749 section 5.1. */
    ObjectNode grant(TokenRequest request);

    default int bodyLimit() {
        return Body.MAX_BYTES;
    }

    /** Whether a caller that names no client is served, as the auth-service's own. */
    default boolean worksWithoutClient() {
        return false;
    }
}
