package dev.rescind.auth.revocation;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.rescind.auth.audit.Actor;
import dev.rescind.auth.store.Shards;
import dev.rescind.common.shared.Reason;
import org.jspecify.annotations.Nullable;

/**
 * An order to end the sessions of one client or one provider in every shard, and how far it has come. Empty members
 * are not written, since a script tests for nil.
 *
 * @param id for a client, the grant tag that its sessions carry
 * @param since when the provider was registered, as RFC 3339 text
 * @param covered whether the sessions' tokens are already revoked by an id that they all depend on
 * @param atMs when the order was given
 * @param shard the next shard to visit
 * @param after the last entry of that shard's list of users that has been visited
 * @param actor who gave the order; null in a job that is never stored
 * @param home the shard in which the job is stored
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record CascadeJob(
        String id,
        String client,
        String provider,
        String since,
        String reason,
        boolean covered,
        long atMs,
        int shard,
        String after,
        int home,
        @Nullable Actor actor) {

    /** A job that is run once and never stored. */
    static CascadeJob ofProvider(String provider, Reason reason) {
        return new CascadeJob(
                "", "", provider, "", reason.wireName(), false, System.currentTimeMillis(), 0, "", 0, null);
    }

    CascadeJob storedIn(int homeShard) {
        return new CascadeJob(id, client, provider, since, reason, covered, atMs, shard, after, homeShard, actor);
    }

    /** Goes on after {@code lastUser} or, if that is empty, with the next shard. */
    CascadeJob advance(String lastUser) {
        int next = lastUser.isEmpty() ? shard + 1 : shard;
        return new CascadeJob(id, client, provider, since, reason, covered, atMs, next, lastUser, home, actor);
    }

    boolean done() {
        return shard >= Shards.COUNT;
    }
}
