package dev.rescind.spring.internal.reactive;

import dev.rescind.core.shared.engine.Connection;
import dev.rescind.core.shared.engine.Connections;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.http.CloseCode;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.spring.internal.web.PrivateField;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.web.reactive.socket.CloseStatus;
import org.springframework.web.reactive.socket.WebSocketHandler;
import org.springframework.web.reactive.socket.WebSocketSession;
import org.springframework.web.reactive.socket.server.WebSocketService;
import org.springframework.web.reactive.socket.server.support.WebSocketHandlerAdapter;
import reactor.core.publisher.Mono;

/** Closes each WebSocket with the token that opened it. All of them pass through an adapter's service. */
final class ReactiveSockets implements BeanPostProcessor {
    private final ObjectProvider<Engine> engine;

    ReactiveSockets(ObjectProvider<Engine> engine) {
        this.engine = engine;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof WebSocketHandlerAdapter adapter) {
            Connections connections = engine.getObject().connections();
            new PrivateField(adapter, "webSocketService")
                    .<WebSocketService>wrap(own -> (exchange, handler) -> own.handleRequest(
                            exchange,
                            ExchangeHead.visitOf(exchange)
                                    .token()
                                    .<WebSocketHandler>map(token -> new Watched(handler, token, connections))
                                    .orElse(handler)));
        }
        return bean;
    }

    private record Watched(WebSocketHandler own, VerifiedToken token, Connections connections)
            implements WebSocketHandler {
        @Override
        public List<String> getSubProtocols() {
            return own.getSubProtocols();
        }

        @Override
        public Mono<Void> handle(WebSocketSession session) {
            return Mono.defer(() -> {
                Socket socket = new Socket(session, new CompletableFuture<>());
                connections.watch(token, socket);
                return Mono.defer(() -> own.handle(session)).takeUntilOther(Mono.fromFuture(socket.told(), true));
            });
        }
    }

    /** {@code told} cancels the handler, so that it hears nothing more from a client that ignores the close frame. */
    private record Socket(WebSocketSession session, CompletableFuture<Boolean> told) implements Connection {
        @Override
        public boolean isOver() {
            return !session.isOpen();
        }

        @Override
        public CompletionStage<?> close(Refusal why) {
            CompletableFuture<Void> closed = session.close(CloseStatus.create(CloseCode.of(why), why.code()))
                    .onErrorComplete(failure -> isOver())
                    .toFuture();
            told.complete(true);
            return closed;
        }
    }
}
