package dev.rescind.core.shared.httpfeed;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.shared.BoundedFetch;
import dev.rescind.common.shared.Json;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/** The calls of docs/feed-protocol.md, but for the snapshot's. Each blocks, for a bounded time. */
public final class FeedCalls {
    static final Duration TIMEOUT = Duration.ofSeconds(3);

    /** The auth-service answers a revocation within 4.5 s, whatever hangs. */
    private static final Duration REVOKE_TIMEOUT = Duration.ofMillis(4800);

    private static final int MAX_BYTES = 16 * 1024 * 1024;
    private static final int MAX_CITED = 300;

    /** One for the process, made on first use, since each has threads of its own. */
    private static final class Shared {
        static final HttpClient CLIENT = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .connectTimeout(TIMEOUT)
                .build();
    }

    private final FeedAccess access;

    public FeedCalls(FeedAccess access) {
        this.access = access;
    }

    /** Empty if the feed cannot go on from that cursor. */
    Optional<FeedAnswer> poll(InstanceName name, String cursor, String confirmed, Duration lease, Duration wait)
            throws IOException, InterruptedException {
        Map<String, Object> body = Map.of(
                "service",
                name.service(),
                "instance",
                name.id(),
                "cursor",
                cursor,
                "confirmed",
                confirmed,
                "lease_ms",
                lease.toMillis(),
                "wait_ms",
                wait.toMillis());
        BoundedFetch answer = send(post("", body), wait.plus(TIMEOUT));
        return answer.status() == 409
                ? Optional.empty()
                : Optional.of(Json.MAPPER.readValue(expect(200, answer), FeedAnswer.class));
    }

    void signOff(InstanceName name) throws IOException, InterruptedException {
        expect(
                204,
                send(HttpRequest.newBuilder(access.route("/instances/" + name)).DELETE(), Duration.ofSeconds(1)));
    }

    /** Returns once both the store and the log have the token's revocation. */
    public void revoke(String token) throws IOException, InterruptedException {
        expect(204, send(post("/revocations", Map.of("token", token)), REVOKE_TIMEOUT));
    }

    private HttpRequest.Builder post(String path, Map<String, Object> body) {
        return HttpRequest.newBuilder(access.route(path))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(Json.write(body)));
    }

    private BoundedFetch send(HttpRequest.Builder request, Duration timeout) throws IOException, InterruptedException {
        return BoundedFetch.of(
                Shared.CLIENT,
                request.header("Authorization", access.client().authorization()).build(),
                timeout,
                MAX_BYTES);
    }

    private String expect(int status, BoundedFetch answer) throws IOException {
        if (answer.status() != status) {
            throw refusal(access.url(), answer.status(), answer.body());
        }
        return answer.body();
    }

    /** The body may be a proxy's page, so only a problem's own words are cited, on one line. */
    static IOException refusal(URI url, int status, String body) {
        String cause;
        try {
            JsonNode problem = Json.MAPPER.readTree(body);
            cause = (problem.path("code").asText() + " "
                            + problem.path("detail").asText())
                    .replaceAll("\\p{Cntrl}", " ");
        } catch (IOException e) {
            cause = "";
        }
        return new IOException(
                (url + " answered " + status + " " + cause.substring(0, Math.min(cause.length(), MAX_CITED))).strip());
    }
}
