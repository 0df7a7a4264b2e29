package dev.rescind.auth.push;

import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.NoResult;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Threads;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Sends due notices, at least once. Each target has its own batch in flight, so a dead one delays nobody else. */
@Singleton
public final class PushSender {
    private static final Logger LOG = Logger.getLogger(PushSender.class);
    private static final Script<List<String>> CLAIM = Script.list("push/claim", String.class);
    private static final Script<NoResult> SETTLE = Script.withoutResult("push/settle");
    private static final int BATCH = 32;
    private static final int TIMEOUT_SECONDS = 5;

    /** Another instance may take a claimed notice after this time, in which a send has ended one way or the other. */
    private static final int CLAIM_MILLIS = 3 * TIMEOUT_SECONDS * 1000;

    private final Set<String> busy = ConcurrentHashMap.newKeySet();
    private final Set<String> failing = ConcurrentHashMap.newKeySet();
    private final Store store;
    private final PushRequests pushRequests;
    private final MeterRegistry registry;
    private @Nullable HttpClient client;

    PushSender(Store store, PushRequests pushRequests, MeterRegistry registry) {
        this.store = store;
        this.pushRequests = pushRequests;
        this.registry = registry;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A notice that is not settled comes due again.
    public void deliverDue() {
        List<String> claimed = store.run(
                CLAIM,
                Shards.GLOBAL,
                Args.of("busy", List.copyOf(busy)).and("limit", BATCH).and("claim_ms", CLAIM_MILLIS));
        claimed.stream()
                .collect(Collectors.groupingBy(
                        text -> Json.read(text, Notice.class).target()))
                .forEach((target, batch) -> {
                    Function<Notice, Optional<HttpRequest>> requests = pushRequests.forTarget(target);
                    CompletableFuture<?>[] sends =
                            batch.stream().map(text -> deliver(text, requests)).toArray(CompletableFuture<?>[]::new);
                    busy.add(target);
                    CompletableFuture.allOf(sends).whenComplete((done, failure) -> busy.remove(target));
                });
    }

    private CompletableFuture<NoResult> deliver(String text, Function<Notice, Optional<HttpRequest>> requests) {
        Notice notice = Json.read(text, Notice.class);
        CompletableFuture<Boolean> over = requests.apply(notice)
                .map(request -> send(request)
                        .handle((status, failure) -> isOver(notice, failure == null ? status : 0, failure)))
                .orElse(CompletableFuture.completedFuture(true));
        return over.thenCompose(done -> {
            long now = System.currentTimeMillis();
            Long due = done ? null : now + 1000 * notice.secondsUntilRetry(now / 1000);
            return store.runAsync(
                    SETTLE,
                    Shards.GLOBAL,
                    Args.of("target", notice.target()).and("notice", text).and("due_ms", due));
        });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Cancelling only frees the connection.
    private CompletableFuture<Integer> send(HttpRequest request) {
        if (client == null) {
            client = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .connectTimeout(Duration.ofSeconds(TIMEOUT_SECONDS))
                    .build();
        }
        CompletableFuture<HttpResponse<Void>> call = client.sendAsync(request, HttpResponse.BodyHandlers.discarding());
        CompletableFuture<Integer> status =
                call.thenApply(HttpResponse::statusCode).orTimeout(TIMEOUT_SECONDS, TimeUnit.SECONDS);
        status.whenComplete((answer, failure) -> call.cancel(true));
        return status;
    }

    /** Counts the outcome, and says whether the notice leaves its queue. {@code status} is 0 if there was no answer. */
    private boolean isOver(Notice notice, int status, @Nullable Throwable failure) {
        boolean delivered = status / 100 == 2;
        boolean abandoned =
                !delivered && notice.isAbandonedAfter(status, Instant.now().getEpochSecond());
        registry.counter("rescind.pushes", "outcome", delivered ? "delivered" : abandoned ? "abandoned" : "retried")
                .increment();
        if (delivered) {
            failing.remove(notice.target());
        } else if (failing.add(notice.target())) {
            LOG.warnf(
                    "A push to %s failed and will be tried again: %s",
                    notice.target(), failure == null ? "status " + status : Threads.cause(failure));
        }
        return delivered || abandoned;
    }
}
