package dev.rescind.auth.key;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.common.shared.Json;
import java.util.List;

public record IssuedToken(String token, String id, long expiresIn, List<String> scopes) {
    /** RFC 6749 section 5.1. */
    public ObjectNode toJson() {
        ObjectNode json = Json.object()
                .put("access_token", token)
                .put("token_type", "Bearer")
                .put("expires_in", expiresIn);
        return scopes.isEmpty() ? json : json.put("scope", String.join(" ", scopes));
    }

    @Override
    public String toString() {
        return "IssuedToken[" + id + "]";
    }
}
