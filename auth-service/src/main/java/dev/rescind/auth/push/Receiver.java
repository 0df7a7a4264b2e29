package dev.rescind.auth.push;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.common.shared.Json;
import java.util.List;

/**
 * Somewhere that security events are pushed to.
 *
 * @param sealedAuthorization the Authorization header that it wants, encrypted; or the empty string
 */
public record Receiver(
        String id, String url, String audience, List<String> events, String sealedAuthorization, String createdAt) {
    @Override
    public String toString() {
        return "Receiver[" + id + "]";
    }

    ObjectNode toJson() {
        return Json.object()
                .put("id", id)
                .put("url", url)
                .put("audience", audience)
                .putPOJO("events", events)
                .put("created_at", createdAt);
    }
}
