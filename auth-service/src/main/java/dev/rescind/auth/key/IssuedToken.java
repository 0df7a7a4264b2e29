package dev.rescind.auth.key;

import java.util.List;
import org.jspecify.annotations.Nullable;

public record IssuedToken(String token, String id, long expiresIn, List<String> scopes) {
    public static final String BEARER = "Bearer";

    /** As RFC 6749 section 3.3 writes it; null if there is none. */
    public @Nullable String scope() {
        return scopes.isEmpty() ? null : String.join(" ", scopes);
    }

    @Override
    public String toString() {
        return "IssuedToken[" + id + "]";
    }
}
