package dev.rescind.consumer;

import dev.rescind.consumer.internal.identity.CurrentToken;
import dev.rescind.core.shared.exchange.Exchanges;
import dev.rescind.core.shared.exchange.Subject;
import dev.rescind.core.shared.token.RefusedException;
import io.quarkus.arc.Arc;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jboss.resteasy.reactive.client.spi.ResteasyReactiveClientRequestContext;
import org.jboss.resteasy.reactive.client.spi.ResteasyReactiveClientRequestFilter;

/**
 * Makes a Quarkus REST client call as the current user, or as the service where there is none. Extend it with the
 * called service's audience, and name the subclass in {@code @RegisterProvider}. While the auth-service is away, a
 * call made for a message waits, and any other fails at once.
 */
public abstract class TokenExchangeFilter implements ResteasyReactiveClientRequestFilter {
    private final String audience;

    protected TokenExchangeFilter(String audience) {
        this.audience = audience;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The request is resumed with the outcome.
    public void filter(ResteasyReactiveClientRequestContext request) {
        Exchanges exchanges = Arc.container().instance(Exchanges.class).get();
        CompletableFuture<String> exchanged = Arc.container()
                .instance(CurrentToken.class)
                .get()
                .capture()
                .thenApply(token -> token.map(Subject::of))
                .thenCompose(subject -> subject.filter(Subject::isContext).isPresent()
                        ? Exchanges.patiently(() -> exchanges.accessToken(subject, audience))
                        : exchanges.accessToken(subject, audience));
        Context caller = Vertx.currentContext();
        Executor back = caller == null ? Runnable::run : task -> caller.runOnContext(ignored -> task.run());
        request.suspend();
        exchanged.whenCompleteAsync(
                (token, failure) -> {
                    if (failure == null) {
                        request.getHeaders().putSingle("Authorization", "Bearer " + token);
                        request.resume();
                    } else {
                        request.resume(RefusedException.unwrap(failure));
                    }
                },
                back);
    }
}
