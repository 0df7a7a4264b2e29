package dev.rescind.auth.key;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.core.shared.token.BearerHeader;
import java.util.List;
import org.jspecify.annotations.Nullable;

public record IssuedToken(String token, String type, String id, long expiresIn, List<String> scopes) {
    public static final String BEARER = "Bearer";

    /** RFC 9449 section 5. */
    public static String typeOf(JsonNode claims) {
        return claims.path("cnf").has("jkt") ? BearerHeader.DPOP : BEARER;
    }

    /** As RFC 6749 section 3.3 writes it; null if there is none. */
    public @Nullable String scope() {
        return scopes.isEmpty() ? null : String.join(" ", scopes);
    }

    @Override
    public String toString() {
        return "IssuedToken[" + id + "]";
    }
}
