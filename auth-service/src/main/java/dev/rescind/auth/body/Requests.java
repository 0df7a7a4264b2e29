package dev.rescind.auth.body;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.BodyLimit;
import dev.rescind.common.shared.Json;
import io.vertx.ext.web.RoutingContext;
import java.util.Map;
import java.util.Objects;

/** Makes a request's record from a body, a query or a map, by the same rules. */
public final class Requests {
    private Requests() {}

    public static <T> T fromBody(Class<T> type, String contentType, byte[] bytes) {
        RequestRecord record = RequestRecord.of(type);
        return record.bind(
                type,
                () -> {
                    requireWithinLimit(record.rules(), bytes);
                    return BodyFormats.parse(contentType, bytes);
                },
                bytes.length);
    }

    /** Quarkus's own query parameters would take the first of a repeated one, which RFC 6749 section 3.1 forbids. */
    public static <T> T fromQuery(Class<T> type, RoutingContext request) {
        return RequestRecord.of(type)
                .bind(type, BodyFormats.form(Objects.toString(request.request().query(), ""), UTF_8));
    }

    /** For a page that turns its form into a request of the API, so that both are checked alike. */
    public static <T> T fromMap(Class<T> type, Map<String, ?> members) {
        ObjectNode tree = Json.MAPPER.valueToTree(members);
        return RequestRecord.of(type).bind(type, tree);
    }

    private static void requireWithinLimit(BodyRules rules, byte[] bytes) {
        int limit =
                bytes.length > BodyLimit.DEFAULT_BYTES && !new String(bytes, US_ASCII).contains(rules.largeOnlyWith())
                        ? BodyLimit.DEFAULT_BYTES
                        : rules.maxBytes();
        if (bytes.length > limit) {
            throw BodyLimit.exceeded(limit);
        }
    }
}
