package dev.rescind.system.extension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.sandbox.Service;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A WebSocket that records what it hears. */
final class SocketClient implements WebSocket.Listener {
    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();
    private final CompletableFuture<String> closed = new CompletableFuture<>();
    private final WebSocket socket;

    private SocketClient(Service service, String path, Consumer<WebSocket.Builder> options) {
        WebSocket.Builder builder = HTTP.newWebSocketBuilder();
        options.accept(builder);
        socket = builder.buildAsync(URI.create(service.url().replace("http:", "ws:") + path), this)
                .join();
    }

    static SocketClient open(Service service, String path, String token) {
        return new SocketClient(service, path, builder -> builder.header("Authorization", "Bearer " + token));
    }

    static SocketClient open(Service service, String path, Map<String, String> headers) {
        return new SocketClient(service, path, builder -> headers.forEach(builder::header));
    }

    /** 101 if the socket opens. An empty token is taken for none. */
    static int upgradeStatus(Service service, String path, String token) {
        try {
            new SocketClient(service, path, builder -> {
                        if (!token.isEmpty()) {
                            builder.header("Authorization", "Bearer " + token);
                        }
                    })
                    .socket.abort();
            return 101;
        } catch (CompletionException e) {
            return ((WebSocketHandshakeException) e.getCause()).getResponse().statusCode();
        }
    }

    /** Browsers cannot set a header, so GraphQL clients send the token in their first message. */
    static SocketClient subscribe(Service service, String token, boolean inFirstMessage) {
        SocketClient client = new SocketClient(service, "/graphql", builder -> {
            builder.subprotocols("graphql-transport-ws");
            if (!inFirstMessage) {
                builder.header("Authorization", "Bearer " + token);
            }
        });
        String payload = inFirstMessage ? "{\"Authorization\":\"Bearer " + token + "\"}" : "{}";
        assertThat(client.ask("{\"type\":\"connection_init\",\"payload\":" + payload + "}"))
                .contains("connection_ack");
        assertThat(client.ask("{\"id\":\"1\",\"type\":\"subscribe\",\"payload\":{\"query\":\"subscription{ticks}\"}}"))
                .contains("\"tick\"");
        return client;
    }

    String ask(String text) {
        socket.sendText(text, true).join();
        return await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(5))
                .until(heard::poll, Objects::nonNull);
    }

    /** The close code and the reason. */
    String awaitClosed() {
        return closed.orTimeout(10, TimeUnit.SECONDS).join();
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
        heard.add(text.toString());
        from.request(1);
        return null;
    }

    @Override
    public CompletionStage<?> onClose(WebSocket from, int code, String reason) {
        closed.complete(code + " " + reason);
        return null;
    }

    @Override
    public void onError(WebSocket from, Throwable failure) {
        closed.complete(failure.toString());
    }
}
