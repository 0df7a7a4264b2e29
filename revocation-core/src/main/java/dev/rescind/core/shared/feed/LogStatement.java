package dev.rescind.core.shared.feed;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the auth-service says of the revocation log in its JWKS. A log that is emptied, recreated or cut short looks
 * like one in which less was revoked, so an instance cannot judge it alone.
 *
 * @param log Kafka's id of the topic; empty while that is being refilled
 * @param offset the log ends here or later
 * @param start the offset of the oldest live revocation; the first release does not say
 * @param verified the auth-service compared the log with its store after it was asked
 */
public record LogStatement(
        String log,
        long offset,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Long start,
        boolean verified) {
    static Optional<LogStatement> in(String jwks) throws IOException {
        JsonNode root = Json.MAPPER.readTree(jwks);
        if (!root.path("keys").isArray()) {
            throw new IOException("the document is not a JWKS");
        }
        return Optional.of(root.path(Protocol.WHOLE_LOG))
                .filter(JsonNode::isObject)
                .map(said -> new LogStatement(
                        said.path("log").asText(),
                        said.path("offset").asLong(),
                        said.hasNonNull("start") ? said.path("start").asLong() : null,
                        said.path("verified").asBoolean()));
    }
}
