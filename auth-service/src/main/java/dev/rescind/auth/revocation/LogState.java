package dev.rescind.auth.revocation;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.rescind.core.shared.feed.LogStatement;
import org.jspecify.annotations.Nullable;

/**
 * What the store knows of the revocation log: fields of the hash {@code meta}.
 *
 * @param seen the furthest end that the log is known to have had
 * @param oldest the offset of the oldest live revocation; absent until this release has read the log
 * @param repair names the repair that is under way, or is empty
 * @param refilling whether that repair has begun to send
 * @param wholeAt the offset at which the last repair ended, as it is stored, or the empty string
 * @param unsealedTo the records before this offset may be the first release's, which have no MAC
 * @param horizon the last expiry of anything issued so far
 */
public record LogState(
        String log,
        @JsonProperty("log_seen") long seen,
        @JsonProperty("log_oldest") @Nullable Long oldest,
        @JsonProperty("log_repair") String repair,
        @JsonProperty("log_refilling") boolean refilling,
        @JsonProperty("log_whole_at") String wholeAt,
        @JsonProperty("log_unsealed_to") long unsealedTo,
        long horizon) {

    /** Changes whenever a repair begins or ends. */
    String version() {
        return repair + " " + wholeAt;
    }

    /**
     * What the JWKS says of the log. During a repair it names the empty id, which no log has, so no instance can take
     * itself to be caught up.
     */
    public LogStatement statement(boolean verified) {
        return new LogStatement(repair.isEmpty() ? log : "", seen, oldest, verified);
    }

    /** The first stage of a repair, in which the log may still be too short and lack live entries. */
    boolean preparing() {
        return !repair.isEmpty() && !refilling;
    }
}
