package dev.rescind.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * A client with the right to the feed over HTTP, written from docs/reference/feed-protocol.md and with none of the
 * library's code.
 */
public record FeedClient(String id, String keyId, String key) {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public static FeedClient register(Stack stack, String... scopes) {
        String id = "follower-" + UUID.randomUUID();
        Administration.call(
                        stack,
                        "POST",
                        "/admin/clients",
                        Map.of("id", id, "grants", List.of("client_credentials"), "scopes", List.of(scopes)))
                .expect(201);
        Response key = Administration.call(stack, "POST", "/admin/clients/" + id + "/keys", Map.of())
                .expect(201);
        return new FeedClient(id, key.text("id"), key.text("key"));
    }

    public String authorization() {
        return "Basic " + Base64.getEncoder().encodeToString((id + ":" + key).getBytes(UTF_8));
    }

    public Http.Request request(Http auth, String method, String path) {
        return auth.request(method, path).header("Authorization", authorization());
    }

    /** The head of a snapshot, once there is one. */
    public JsonNode snapshot(Http auth) {
        HttpRequest request = HttpRequest.newBuilder(
                        URI.create(auth.get("/feed/snapshot").url()))
                .header("Authorization", authorization())
                .build();
        byte[] body = await().atMost(Duration.ofMinutes(1))
                .pollDelay(Duration.ZERO)
                .pollInSameThread()
                .until(
                        () -> HTTP.send(request, HttpResponse.BodyHandlers.ofByteArray()),
                        answer -> answer.statusCode() == 200)
                .body();
        try {
            return new ObjectMapper()
                    .readTree(body, Integer.BYTES, ByteBuffer.wrap(body).getInt());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return id;
    }
}
