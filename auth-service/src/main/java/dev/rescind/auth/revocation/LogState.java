package dev.rescind.auth.revocation;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.core.shared.feed.LogStatement;
import org.jspecify.annotations.Nullable;

/**
 * What the store knows of the revocation log.
 *
 * @param seen the furthest end that the log is known to have had
 * @param oldest the offset of the oldest live revocation; absent until this release has read the log
 * @param repair names the repair that is under way, or is empty
 * @param refilling whether that repair has begun to send
 * @param version changes with each repair
 * @param unsealedTo the records before this offset may be the first release's, which have no MAC
 * @param horizon the last expiry of anything issued so far
 */
public record LogState(
        String log,
        long seen,
        @Nullable Long oldest,
        String repair,
        boolean refilling,
        String version,
        long unsealedTo,
        long horizon) {
    public static LogState of(JsonNode meta) {
        String repair = meta.path("log_repair").asText("");
        return new LogState(
                meta.path("log").asText(""),
                meta.path("log_seen").asLong(),
                meta.has("log_oldest") ? meta.path("log_oldest").asLong() : null,
                repair,
                meta.has("log_refilling"),
                repair + " " + meta.path("log_whole_at").asText(""),
                meta.path("log_unsealed_to").asLong(),
                meta.path("horizon").asLong());
    }

    /** No log has the empty id, so a log that is under repair makes nobody fresh. */
    public LogStatement statement(boolean verified) {
        return new LogStatement(repair.isEmpty() ? log : "", seen, oldest, verified);
    }

    /** The first stage of a repair, in which the log may still be too short and lack live entries. */
    boolean preparing() {
        return !repair.isEmpty() && !refilling;
    }
}
