package dev.rescind.auth.key;

import com.fasterxml.jackson.annotation.JsonProperty;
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

/**
 * One reading of the stored keys, newest first.
 *
 * @param activeKey the {@code kid} of the key that signs
 * @param keySetting the algorithm, or the supplied key's {@code kid}, that the settings named at the last start
 */
record KeyState(List<Entry> keys, String activeKey, String keySetting, LogState log) {
    /**
     * {@code created} is in epoch milliseconds. {@code until}, in epoch seconds, is the last expiry of anything that
     * the key has signed or is booked to sign.
     */
    record Entry(
            String kid,
            String algorithm,
            @JsonProperty("public") String publicJwk,
            @JsonProperty("private") String sealed,
            long created,
            long until) {
        @Override
        public String toString() {
            return "Entry[" + kid + "]";
        }
    }

    KeyState {
        keys = keys.stream()
                .sorted(Comparator.comparingLong(Entry::created).reversed())
                .toList();
    }

    Optional<Entry> active() {
        return keys.stream().filter(this::isActive).findFirst();
    }

    boolean isActive(Entry key) {
        return key.kid().equals(activeKey);
    }

    String jwks(boolean verified) {
        ObjectNode document = Json.object();
        ArrayNode list = document.putArray("keys");
        keys.forEach(key -> list.add(Json.read(key.publicJwk(), ObjectNode.class)
                .put("kid", key.kid())
                .put("alg", key.algorithm())
                .put("use", "sig")));
        document.set(Protocol.WHOLE_LOG, Json.MAPPER.valueToTree(log.statement(verified)));
        return document.toString();
    }

    SigningKeyView describe(Entry key) {
        return new SigningKeyView(
                key.kid(),
                key.algorithm(),
                isActive(key),
                Text.time(key.created() / 1000),
                isActive(key) ? null : Text.time(key.until() + Lifetimes.MARGIN));
    }
}
