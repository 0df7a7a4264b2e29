package dev.rescind.auth.revocation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.ApiException;
import dev.rescind.common.shared.Json;
import dev.rescind.core.shared.token.Refusal;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/**
 * What one script did.
 *
 * @param result what the script returned; its member {@code revoked} counts the live things that it ended
 * @param delivery completes with the log offset of the last revocation, or -1 if there was none
 * @param replicated waits for the replicas that the settings demand, and says whether they have the change
 * @param cascades the jobs that it left for {@link Cascades}
 */
public record Change(
        JsonNode result,
        CompletableFuture<Long> delivery,
        BooleanSupplier replicated,
        Completeness completeness,
        List<ObjectNode> cascades) {
    /** The result of a change that grants something, which must not be acknowledged while a failover could undo it. */
    public JsonNode durable() {
        if (!replicated.getAsBoolean()) {
            throw Refusal.STORE_UNAVAILABLE.exception();
        }
        return result;
    }

    /** The reason for which the script declined to act, or the empty string. */
    public String error() {
        return result.path("error").asText("");
    }

    /** Throws 404 if the script did not find what it was to change, unless the store may have lost it. */
    public Change found(String what) {
        if (error().equals("not_found") && completeness == Completeness.COMPLETE) {
            throw ApiException.notFound(what);
        }
        return this;
    }

    /** Both as one, whose result has only the count. */
    public Change and(Change other) {
        return new Change(
                Json.object()
                        .put(
                                "revoked",
                                result.path("revoked").asInt()
                                        + other.result.path("revoked").asInt()),
                delivery.thenCombine(other.delivery, Math::max),
                () -> replicated.getAsBoolean() && other.replicated.getAsBoolean(),
                completeness.worse(other.completeness),
                List.of());
    }

    /** Stored, with revocations still to be made. */
    Change undelivered(JsonNode soFar) {
        return new Change(
                soFar, CompletableFuture.failedFuture(new TimeoutException()), replicated, completeness, List.of());
    }
}
