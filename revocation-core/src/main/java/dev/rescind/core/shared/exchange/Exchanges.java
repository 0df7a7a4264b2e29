package dev.rescind.core.shared.exchange;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import dev.rescind.common.shared.Protocol;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.view.Standing;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** RFC 8693 exchanges, cached, with one request in flight for each token and target. */
public final class Exchanges {
    private static final Duration MAX_AGE = Duration.ofMinutes(10);

    /** No subject asks for the service's own token, and a public key asks for a context. */
    private record Request(
            @Nullable Subject subject,
            String audience,
            @Nullable String publicKey) {}

    private static final Executor LATER = CompletableFuture.delayedExecutor(500, TimeUnit.MILLISECONDS);

    private final TokenEndpoint endpoint;
    private final Function<List<String>, Standing> standing;
    private final Cache<Request, ExchangedToken> cache;
    private final Map<Request, CompletableFuture<String>> inFlight = new ConcurrentHashMap<>();

    public Exchanges(TokenEndpoint endpoint, Function<List<String>, Standing> standing, int cacheSize) {
        this.endpoint = endpoint;
        this.standing = standing;
        // Half the lifetime, so that what is handed out still has time to be used.
        this.cache = Caffeine.newBuilder()
                .maximumSize(Math.max(100, cacheSize))
                .executor(Runnable::run)
                .expireAfter(Expiry.<Request, ExchangedToken>writing((request, obtained) ->
                        Collections.min(List.of(MAX_AGE, obtained.lifetime().dividedBy(2)))))
                .build();
    }

    /** Without a subject, the service acts as itself. Fails with a {@link RefusedException}. */
    public CompletableFuture<String> context(Optional<Subject> subject, String topic, String publicKey) {
        return exchange(subject, topic, publicKey);
    }

    /** Waits out an outage, unless the result is cancelled. For work that has no caller to try again, where a failure would lose a message or stop a channel. */
    public static CompletableFuture<String> patiently(Supplier<CompletableFuture<String>> attempt) {
        CompletableFuture<String> result = new CompletableFuture<>();
        persist(attempt, result);
        return result;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Either completes the result or tries again.
    private static void persist(Supplier<CompletableFuture<String>> attempt, CompletableFuture<String> result) {
        attempt.get().whenComplete((token, failure) -> {
            if (failure == null) {
                result.complete(token);
            } else if (RefusedException.unwrap(failure) instanceof RefusedException.Undecided && !result.isDone()) {
                LATER.execute(() -> persist(attempt, result));
            } else {
                result.completeExceptionally(RefusedException.unwrap(failure));
            }
        });
    }

    public CompletableFuture<String> accessToken(Optional<Subject> subject, String audience) {
        return exchange(subject, audience, null);
    }

    private CompletableFuture<String> exchange(Optional<Subject> subject, String audience, @Nullable String publicKey) {
        if (subject.isPresent()) {
            return obtain(new Request(subject.get(), audience, publicKey));
        }
        Request own = new Request(null, "", null);
        return obtain(own)
                .thenCompose(token -> obtain(new Request(new Subject(token, false), audience, publicKey)))
                .exceptionally(failure -> {
                    // The service's own token is no fault of any caller, and a new one may be good.
                    if (failure.getCause() instanceof RefusedException.Denied) {
                        cache.invalidate(own);
                    }
                    throw Refusal.EXCHANGE_UNAVAILABLE.exception();
                });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The shared future carries the outcome.
    private CompletableFuture<String> obtain(Request request) {
        ExchangedToken known = cache.getIfPresent(request);
        // A context may outlast a voluntary logout. An access token would only earn a 401 from the called service.
        Standing tolerated = request.publicKey() == null ? Standing.LIVE : Standing.ENDED_VOLUNTARILY;
        if (known != null && standing.apply(known.ids()).compareTo(tolerated) <= 0) {
            return CompletableFuture.completedFuture(known.token());
        }
        CompletableFuture<String> shared = new CompletableFuture<>();
        CompletableFuture<String> running = inFlight.putIfAbsent(request, shared);
        if (running == null) {
            endpoint.call(form(request)).whenComplete((obtained, failure) -> {
                if (failure == null) {
                    cache.put(request, obtained);
                }
                inFlight.remove(request);
                if (failure == null) {
                    shared.complete(obtained.token());
                } else {
                    shared.completeExceptionally(failure);
                }
            });
        }
        // A copy, so that one caller's cancelling does not reach the others.
        return (running == null ? shared : running).copy();
    }

    private static Map<String, String> form(Request request) {
        Subject subject = request.subject();
        if (subject == null) {
            return Map.of("grant_type", "client_credentials");
        }
        Map<String, String> form = new HashMap<>(Map.of(
                "grant_type",
                "urn:ietf:params:oauth:grant-type:token-exchange",
                "subject_token",
                subject.token(),
                "subject_token_type",
                subject.isContext() ? Protocol.CONTEXT_URN : Protocol.ACCESS_TOKEN_URN,
                "audience",
                request.audience()));
        if (request.publicKey() != null) {
            form.putAll(Map.of("requested_token_type", Protocol.CONTEXT_URN, "public_key", request.publicKey()));
        }
        return form;
    }
}
