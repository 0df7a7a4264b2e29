package dev.rescind.auth.audit;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.common.shared.Json;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "One change, or the revocations that one change made for one user or client.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record AuditEntry(
        @Schema(description = "Also serves as a cursor.") String id,
        String time,

        @Schema(description = "Such as revoked, user.disabled or client.created.")
        String action,

        @Schema(description = "The id of whoever did it.") String actor,

        @Schema(enumeration = {"user", "client", "provider", "issuer", "service", "system", "anonymous"})
        String actorType,

        @Schema(description = "The IP address of the call. Absent for work in the background.") @Nullable
        String address,

        @Schema(description = "The app through which a user acted.") @Nullable
        String clientId,

        @Schema(description = "The account that it was done to.") @Nullable
        String user,

        @Schema(description = "Anything else that it was done to, such as a client or a key.") @Nullable
        String target,

        @Schema(description = "For revoked: the user at another issuer, which is the target.") @Nullable
        String subject,

        @Schema(description = "The members that changed.") @Nullable
        List<String> changes,

        @Schema(description = "The account's new roles, if they changed.") @Nullable
        List<String> roles,

        @Schema(description = "For revoked: why.") @Nullable String reason,

        @Schema(description = "For revoked: session, token, key or another kind of the log.") @Nullable
        String kind,

        @Schema(description = "For revoked: how many ids, those of sessions that had expired included.") @Nullable
        Long count,

        @Schema(description = "The first five of those, or the id of a client's key.") @Nullable
        List<String> ids) {

    static AuditEntry of(AuditPosition position, String stored) {
        ObjectNode json = Json.read(stored, ObjectNode.class)
                .put("id", position.toString())
                .put("time", Instant.ofEpochMilli(position.millis()).toString());
        // Kept as text, since Lua cannot tell an empty list from an empty object.
        if (json.has("roles")) {
            json.set("roles", Json.read(json.path("roles").asText(), JsonNode.class));
        }
        return Json.MAPPER.convertValue(json, AuditEntry.class);
    }
}
