package dev.rescind.spring.internal.identity;

import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * Lets a check pass a token that is none of Rescind's business. One that cannot be read is never among those: a lenient
 * verifier may still accept it, and a revoked token could then be mangled to get past the check.
 */
public final class Tolerated {
    private Tolerated() {}

    public static CompletableFuture<?> in(CompletableFuture<?> check, Refusal... tolerated) {
        return check.thenApply(passed -> true)
                .exceptionallyCompose(failure -> RefusedException.unwrap(failure) instanceof RefusedException refused
                                && List.of(tolerated).contains(refused.refusal())
                        ? CompletableFuture.completedFuture(false)
                        : CompletableFuture.failedFuture(failure));
    }
}
