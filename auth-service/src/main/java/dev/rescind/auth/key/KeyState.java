package dev.rescind.auth.key;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.revocation.LogState;
import dev.rescind.auth.settings.Lifetimes;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** One reading of the stored keys, newest first. */
record KeyState(List<Entry> keys, JsonNode meta) {
    /** {@code until} is the last expiry of anything that the key has signed or may sign without asking again. */
    record Entry(String kid, String algorithm, String publicJwk, String sealed, long created, long until) {}

    static KeyState of(JsonNode result) {
        return new KeyState(
                result.path("keys")
                        .valueStream()
                        .map(key -> new Entry(
                                key.path("kid").asText(),
                                key.path("algorithm").asText(),
                                key.path("public").asText(),
                                key.path("private").asText(),
                                key.path("created").asLong(),
                                key.path("until").asLong()))
                        .sorted(Comparator.comparingLong(Entry::created).reversed())
                        .toList(),
                result.path("meta"));
    }

    Optional<Entry> active() {
        return keys.stream().filter(this::isActive).findFirst();
    }

    boolean isActive(Entry key) {
        return key.kid().equals(meta.path("active_key").asText());
    }

    String jwks(boolean verified) {
        ObjectNode document = Json.object();
        ArrayNode list = document.putArray("keys");
        keys.forEach(key -> list.add(Json.read(key.publicJwk(), ObjectNode.class)
                .put("kid", key.kid())
                .put("alg", key.algorithm())
                .put("use", "sig")));
        document.set(
                Protocol.WHOLE_LOG, Json.MAPPER.valueToTree(LogState.of(meta).statement(verified)));
        return document.toString();
    }

    ObjectNode describe(Entry key) {
        return Json.object()
                .put("kid", key.kid())
                .put("algorithm", key.algorithm())
                .put("active", isActive(key))
                .put("created_at", Text.time(key.created() / 1000))
                .put("published_until", isActive(key) ? null : Text.time(key.until() + Lifetimes.MARGIN));
    }
}
