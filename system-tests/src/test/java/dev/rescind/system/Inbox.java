package dev.rescind.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Wait;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;

/** A subscriber on loopback that keeps what is posted to it. */
public final class Inbox implements AutoCloseable {
    public record Post(String type, String authorization, String body, int answered) {}

    private final List<Post> posts = new CopyOnWriteArrayList<>();
    private final HttpServer server;
    private volatile int status = 202;

    public Inbox() throws IOException {
        server = HttpServer.create(new InetSocketAddress(Ports.HOST, 0), 0);
        server.createContext("/", exchange -> {
            int answer = status;
            posts.add(new Post(
                    exchange.getRequestHeaders().getFirst("Content-Type"),
                    Objects.toString(exchange.getRequestHeaders().getFirst("Authorization"), ""),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8),
                    answer));
            exchange.sendResponseHeaders(answer, -1);
            exchange.close();
        });
        server.start();
    }

    public String url() {
        return "http://" + Ports.HOST + ":" + server.getAddress().getPort() + "/in";
    }

    public void answerWith(int next) {
        status = next;
    }

    public Post await(Predicate<Post> wanted) {
        assertThat(Wait.until(Duration.ofSeconds(40), () -> posts.stream().anyMatch(wanted)))
                .as("the post arrives")
                .isTrue();
        return posts.stream().filter(wanted).findFirst().orElseThrow();
    }

    /** Waits for the back-channel logout of the grant that the token belongs to. */
    public void awaitLogoutOf(String token) {
        await(post -> Tokens.claims(post.body().substring("logout_token=".length()))
                .path("sid")
                .equals(Tokens.claims(token).path("sid")));
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
