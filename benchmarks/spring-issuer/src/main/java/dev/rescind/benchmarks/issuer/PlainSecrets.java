package dev.rescind.benchmarks.issuer;

import org.jspecify.annotations.Nullable;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.stereotype.Component;

/** Compares secrets as they are, as Keycloak does. With the default, bcrypt, each request would measure that hash. */
@Component
final class PlainSecrets implements PasswordEncoder {
    static final char SEPARATOR = ':';

    @Override
    public @Nullable String encode(@Nullable CharSequence secret) {
        return secret == null ? null : secret.toString();
    }

    @Override
    public boolean matches(@Nullable CharSequence secret, @Nullable String stored) {
        return secret != null
                && stored != null
                && stored.substring(stored.indexOf(SEPARATOR) + 1).contentEquals(secret);
    }
}
