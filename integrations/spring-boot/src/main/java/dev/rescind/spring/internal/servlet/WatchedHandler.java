package dev.rescind.spring.internal.servlet;

import dev.rescind.common.shared.Threads;
import dev.rescind.core.shared.engine.Connection;
import dev.rescind.core.shared.engine.Connections;
import dev.rescind.core.shared.http.CloseCode;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.springframework.web.socket.CloseStatus;
import org.springframework.web.socket.WebSocketHandler;
import org.springframework.web.socket.WebSocketMessage;
import org.springframework.web.socket.WebSocketSession;
import org.springframework.web.socket.handler.WebSocketHandlerDecorator;

/** Closes each socket of one handler with the token that opened it. */
final class WatchedHandler extends WebSocketHandlerDecorator {
    static final String TOKEN = WatchedHandler.class.getName() + ".token";

    private static final int CLOSING_THREADS = 16;

    /** Closing blocks while a client does not read, and the feed's thread must not. */
    private static final Executor CLOSING = closingThreads();

    private final Connections connections;
    private final Set<String> closing = ConcurrentHashMap.newKeySet();

    WatchedHandler(WebSocketHandler own, Connections connections) {
        super(own);
        this.connections = connections;
    }

    @Override
    public void afterConnectionEstablished(WebSocketSession session) throws Exception {
        if (session.getAttributes().remove(TOKEN) instanceof VerifiedToken token) {
            connections.watch(token, new Socket(session));
        }
        super.afterConnectionEstablished(session);
    }

    /** The server goes on delivering messages until the client agrees to close. */
    @Override
    public void handleMessage(WebSocketSession session, WebSocketMessage<?> message) throws Exception {
        if (!closing.contains(session.getId()) && session.isOpen()) {
            super.handleMessage(session, message);
        }
    }

    private static Executor closingThreads() {
        ThreadPoolExecutor threads = new ThreadPoolExecutor(
                CLOSING_THREADS,
                CLOSING_THREADS,
                1,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                Threads.named("sockets"));
        threads.allowCoreThreadTimeOut(true);
        return threads;
    }

    private final class Socket implements Connection {
        private final WebSocketSession session;

        Socket(WebSocketSession session) {
            this.session = session;
        }

        @Override
        public boolean isOver() {
            return !session.isOpen();
        }

        @Override
        public CompletionStage<?> close(Refusal why) {
            closing.add(session.getId());
            return CompletableFuture.runAsync(() -> closeNow(why), CLOSING);
        }

        private void closeNow(Refusal why) {
            try {
                session.close(new CloseStatus(CloseCode.of(why), why.code()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } finally {
                if (isOver()) {
                    closing.remove(session.getId());
                }
            }
        }
    }
}
