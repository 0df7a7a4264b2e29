package dev.rescind.spring.kafka;

import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.springframework.security.concurrent.DelegatingSecurityContextCallable;
import org.springframework.security.core.context.ReactiveSecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolder;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** For reactive code, whose user is in the Reactor context and whose threads must not block, as a send may. */
public final class ReactiveSends {
    private ReactiveSends() {}

    /** Runs {@code send}, such as {@code () -> kafka.send(topic, value)}, on a worker thread as the subscriber's user. */
    public static <T> Mono<T> asCurrentUser(Callable<CompletableFuture<T>> send) {
        return ReactiveSecurityContextHolder.getContext()
                .switchIfEmpty(Mono.fromSupplier(SecurityContextHolder::createEmptyContext))
                .flatMap(user -> Mono.fromCallable(new DelegatingSecurityContextCallable<>(send, user))
                        .subscribeOn(Schedulers.boundedElastic()))
                .flatMap(Mono::fromFuture);
    }
}
