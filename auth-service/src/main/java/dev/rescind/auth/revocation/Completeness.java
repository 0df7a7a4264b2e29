package dev.rescind.auth.revocation;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;

/** Whether a revocation that went by one of the store's lists, such as a user's sessions, can have found everything. */
public enum Completeness {
    COMPLETE,

    /** The store was set back, by a restore or a failover, after the list's owner was created. */
    STORE_SET_BACK,

    /** Redis has evicted keys since the list's owner was created. */
    STORE_EVICTED;

    /** {@code losses} is what {@code lua/lib/losses.lua} reports. An owner of unknown age is older than any loss. */
    static Completeness of(JsonNode losses) {
        JsonNode since = losses.path("since");
        long created = since.isTextual() ? Instant.parse(since.asText()).getEpochSecond() : since.asLong();
        if (losses.path("evicted_at").asLong(-1) >= created) {
            return STORE_EVICTED;
        }
        return losses.path("lost_at").asLong(-1) >= created ? STORE_SET_BACK : COMPLETE;
    }

    Completeness worse(Completeness other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
