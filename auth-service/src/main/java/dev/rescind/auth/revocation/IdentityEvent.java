package dev.rescind.auth.revocation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.common.shared.Json;
import dev.rescind.core.shared.feed.CloudEvents;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * One entry of a shard's event stream.
 *
 * @param user empty for a failed login to an account that does not exist
 * @param sequence counts from 1 for each user; 0 where there is no user
 */
public record IdentityEvent(String id, String type, String user, long sequence, Instant time, ObjectNode data) {
    static IdentityEvent of(int shard, JsonNode entry) {
        Map<String, String> fields = new HashMap<>();
        List<String> flat = Json.strings(entry.path(1));
        for (int i = 0; i < flat.size(); i += 2) {
            fields.put(flat.get(i), flat.get(i + 1));
        }
        ObjectNode data = Json.read(fields.getOrDefault("data", "{}"), ObjectNode.class);
        // Kept as text in the store, since Lua cannot tell an empty list from an empty object.
        for (String name : List.of("roles", "claims")) {
            if (data.has(name)) {
                data.set(name, Json.read(data.path(name).asText(), JsonNode.class));
            }
        }
        return new IdentityEvent(
                shard + "-" + entry.path(0).asText(),
                fields.getOrDefault("type", ""),
                fields.getOrDefault("user", ""),
                Long.parseLong(fields.getOrDefault("sequence", "0")),
                Instant.ofEpochMilli(Long.parseLong(fields.getOrDefault("time", "0"))),
                data);
    }

    ProducerRecord<byte[], byte[]> toRecord(String topic, CloudEvents events) {
        ObjectNode value = Json.object()
                .put("user_id", user.isEmpty() ? null : user)
                .put("sequence", sequence)
                .put("time", time.toString());
        value.setAll(data);
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(
                topic,
                user.isEmpty() ? null : user.getBytes(UTF_8),
                value.toString().getBytes(UTF_8));
        record.headers().add("ce_time", time.toString().getBytes(UTF_8));
        if (!user.isEmpty()) {
            record.headers().add("ce_subject", user.getBytes(UTF_8));
        }
        return events.describe(record, type, id);
    }
}
