package dev.rescind.core.shared.httpfeed;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.common.Revocation;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.RevocationJson;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An answer of the feed over HTTP.
 *
 * @param cursor to be sent in the next request
 * @param complete whether the caller now has all that the store had at a known time
 * @param ticket only if complete: to be confirmed once the entries so far are enforced
 * @param leaseMs 0, or how long the caller may serve, counted from {@code ageMs} before it sent the request
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record FeedAnswer(
        List<Revocation> entries,
        String cursor,
        boolean complete,
        @Nullable String ticket,
        long leaseMs,
        long ageMs) {

    /** Throws unless all of it can be applied, since its lease vouches for every entry. */
    static FeedAnswer read(byte[] body) throws IOException {
        ObjectNode answer = Json.objectIn(body);
        if (!answer.path("entries").isArray() || !answer.path("cursor").isTextual()) {
            throw new IOException("the feed's answer lacks its entries or its cursor");
        }
        List<Revocation> entries = new ArrayList<>();
        for (JsonNode entry : answer.path("entries")) {
            // By the log's reader, so that both paths give an entry the same defaults and the same limit on its time.
            entries.add(RevocationJson.read(Json.MAPPER.writeValueAsBytes(entry))
                    .orElseThrow(() -> new IOException("the feed's answer has an unreadable entry")));
        }
        return new FeedAnswer(
                entries,
                answer.path("cursor").textValue(),
                answer.path("complete").booleanValue(),
                answer.path("ticket").textValue(),
                millis(answer, "lease_ms"),
                millis(answer, "age_ms"));
    }

    /** At most 24 days. Centuries would overflow as nanoseconds, and a lease from long ago would then never end. */
    private static long millis(JsonNode answer, String name) throws IOException {
        if (!answer.path(name).isNumber()) {
            throw new IOException("the feed's answer lacks " + name);
        }
        return Math.max(0, (int) answer.path(name).doubleValue());
    }
}
