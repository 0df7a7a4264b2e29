package dev.rescind.spring;

import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.jwt.Jwt;

/**
 * Asks this instance's view about work that outlasts its request, such as a job. Inject it. Neither method makes a
 * network call, and both are false for a token that has merely expired.
 */
public interface Revocations {
    /**
     * Tells whether the caller's token, or anything it depends on, has been revoked.
     *
     * @return false also for a caller who has no token, such as the user of a form login
     * @throws IllegalArgumentException if the caller is null or anonymous
     */
    boolean isRevoked(Authentication caller);

    /** Tells whether the token, or anything it depends on, has been revoked. */
    boolean isRevoked(Jwt token);
}
