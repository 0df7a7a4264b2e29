package dev.rescind.core.shared.token;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;

/** "No" and "cannot tell" are different types, so that an outage is never reported as a bad token. */
public abstract sealed class RefusedException extends RuntimeException {
    private final Refusal refusal;

    private RefusedException(Refusal refusal) {
        // No stack trace: refusals are ordinary, and anyone can cause them.
        super(refusal.detail(), null, false, false);
        this.refusal = refusal;
    }

    /** The refusal among the causes of a failure, or else the failure itself. */
    public static Throwable unwrap(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(10)
                .filter(RefusedException.class::isInstance)
                .findFirst()
                .orElse(failure);
    }

    /** Blocks for the result, and throws a refusal as itself. */
    public static <T> T join(CompletableFuture<T> result) {
        try {
            return result.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof RefusedException refused) {
                throw refused;
            }
            throw e;
        }
    }

    public final Refusal refusal() {
        return refusal;
    }

    public static final class Denied extends RefusedException {
        Denied(Refusal refusal) {
            super(refusal);
        }
    }

    public static final class Undecided extends RefusedException {
        Undecided(Refusal refusal) {
            super(refusal);
        }
    }
}
