package dev.rescind.consumer.shared.vertx;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.concurrent.CompletableFuture;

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
}
