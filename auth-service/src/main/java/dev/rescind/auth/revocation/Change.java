package dev.rescind.auth.revocation;

import dev.rescind.auth.http.ApiException;
import dev.rescind.core.shared.token.Refusal;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What one script did to the store, and how far the revocations that it made have come.
 *
 * @param revoked how many live sessions, tokens or keys it ended
 * @param error why it declined to act, or null if it acted
 * @param delivery completes with the log offset of the last revocation, or -1 if there was none
 * @param replicated waits for the replicas that the settings demand, and says whether they have the change
 * @param cascades the jobs that it left for {@link Cascades}
 */
public record Change(
        int revoked,
        @Nullable ScriptError error,
        CompletableFuture<Long> delivery,
        BooleanSupplier replicated,
        Completeness completeness,
        List<CascadeJob> cascades) {

    /** Throws 503 unless the replicas have the change. Nothing is granted while a failover could undo it. */
    public void requireDurable() {
        if (!replicated.getAsBoolean()) {
            throw Refusal.STORE_UNAVAILABLE.exception();
        }
    }

    public boolean declined() {
        return error != null;
    }

    /** Throws 404 if the script did not find what it was to change, unless the store may have lost it. */
    public Change found(String what) {
        if (error == ScriptError.NOT_FOUND && completeness == Completeness.COMPLETE) {
            throw ApiException.notFound(what);
        }
        return this;
    }

    /** Both as one, which is delivered and replicated once both are. It keeps no error and no cascade. */
    public Change and(Change other) {
        return new Change(
                revoked + other.revoked,
                null,
                delivery.thenCombine(other.delivery, Math::max),
                () -> replicated.getAsBoolean() && other.replicated.getAsBoolean(),
                completeness.worse(other.completeness),
                List.of());
    }

    /** For a step whose revocations another step has counted. */
    public Change uncounted() {
        return new Change(0, error, delivery, replicated, completeness, cascades);
    }

    /** The change as one that is stored, but whose revocations are not all in the log yet. */
    Change undelivered(int revokedSoFar) {
        return new Change(
                revokedSoFar,
                null,
                CompletableFuture.failedFuture(new TimeoutException()),
                replicated,
                completeness,
                List.of());
    }
}
