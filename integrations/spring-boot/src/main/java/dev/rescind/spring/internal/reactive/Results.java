package dev.rescind.spring.internal.reactive;

import java.util.concurrent.CompletableFuture;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Brings the engine's results into Reactor. */
final class Results {
    private Results() {}

    /** A result that had to be fetched arrives on the engine's own thread, where the application must not run. */
    static <T> Mono<T> of(CompletableFuture<T> result) {
        Mono<T> mono = Mono.fromFuture(result, true);
        return result.isDone() ? mono : mono.publishOn(Schedulers.parallel());
    }
}
