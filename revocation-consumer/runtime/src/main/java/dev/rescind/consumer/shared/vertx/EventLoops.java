package dev.rescind.consumer.shared.vertx;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

public final class EventLoops {
    private EventLoops() {}

    /** A key fetch or an exchange ends on its own thread, which must not go on to run the request. */
    public static <T> Uni<T> resume(CompletableFuture<T> future) {
        if (future.isDone() && !future.isCompletedExceptionally()) {
            return Uni.createFrom().item(future.join());
        }
        Uni<T> result = Uni.createFrom().completionStage(future);
        Context caller = Vertx.currentContext();
        return caller == null ? result : result.emitOn(task -> caller.runOnContext(ignored -> task.run()));
    }

    /**
     * As {@link #resume} and a step after it, which runs at once if the future is done. That spares a request some Mutiny
     * operators, each of which captures and restores the request's contexts. {@code failed} also gets what the step throws.
     */
    public static <T, R> Uni<R> then(
            CompletableFuture<T> future, Function<T, Uni<R>> step, Function<Throwable, Uni<R>> failed) {
        if (future.isDone() && !future.isCompletedExceptionally()) {
            return attempt(future.join(), step, failed);
        }
        return resume(future)
                .onItemOrFailure()
                .transformToUni(
                        (item, failure) -> failure == null ? attempt(item, step, failed) : failed.apply(failure));
    }

    private static <T, R> Uni<R> attempt(T item, Function<T, Uni<R>> step, Function<Throwable, Uni<R>> failed) {
        try {
            return step.apply(item);
        } catch (RuntimeException e) {
            return failed.apply(e);
        }
    }
}
