package dev.rescind.auth.revocation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.store.Store;
import dev.rescind.common.shared.Json;
import dev.rescind.core.shared.feed.CloudEvents;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * One entry of a shard's event stream.
 *
 * @param id the entry's id in the stream
 * @param user empty for a failed login to an account that does not exist
 * @param sequence counts from 1 for each user; 0 where there is no user
 * @param time in epoch milliseconds
 * @param data a JSON object, whose members depend on the type
 */
record IdentityEvent(String id, String type, String user, long sequence, long time, String data) {
    /** Unique across shards, and the same each time that the event is sent. */
    String globalId(int shard) {
        return shard + "-" + id;
    }

    ProducerRecord<byte[], byte[]> toRecord(int shard, String topic, CloudEvents events) {
        String instant = Instant.ofEpochMilli(time).toString();
        ObjectNode value = Json.object()
                .put("user_id", user.isEmpty() ? null : user)
                .put("sequence", sequence)
                .put("time", instant);
        value.setAll(Json.read(data, ObjectNode.class));
        // Kept as text in the store, since Lua cannot tell an empty list from an empty object.
        for (String name : List.of("roles", "claims")) {
            if (value.has(name)) {
                value.set(name, Json.read(value.path(name).asText(), JsonNode.class));
            }
        }
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(
                topic,
                user.isEmpty() ? null : user.getBytes(UTF_8),
                value.toString().getBytes(UTF_8));
        if (!user.isEmpty()) {
            record.headers().add("ce_subject", user.getBytes(UTF_8));
        }
        return events.describe(record, type, globalId(shard), Instant.ofEpochMilli(time));
    }

    /**
     * The oldest entries of each shard that has any. Several shards are asked at once, so that Redis syncs their writes to
     * disk together; one by one, those syncs would hold up logouts.
     */
    static Map<Integer, List<IdentityEvent>> takeFrom(
            List<Integer> shards, IntFunction<CompletableFuture<List<IdentityEvent>>> take) {
        return Store.onShards(shards, shard -> take.apply(shard).thenApply(entries -> Map.entry(shard, entries)))
                .stream()
                .filter(found -> !found.getValue().isEmpty())
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    static List<String> ids(Map<Integer, List<IdentityEvent>> taken, int shard) {
        return taken.getOrDefault(shard, List.of()).stream()
                .map(IdentityEvent::id)
                .toList();
    }
}
