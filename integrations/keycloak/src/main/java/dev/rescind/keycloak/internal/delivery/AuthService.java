package dev.rescind.keycloak.internal.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.keycloak.internal.outbox.Ending;
import dev.rescind.keycloak.internal.outbox.Entry;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The calls to Rescind's auth-service, for one thread. An {@link IOException} means that the link does not work. */
public final class AuthService {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration LIMIT = Duration.ofSeconds(5);
    private static final int QUOTED_CHARACTERS = 300;
    // These may be about the one entry, so the next is worth trying.
    private static final Set<Integer> ENTRY_REFUSED = Set.of(400, 409, 413, 422, 500);

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(LIMIT)
            .build();
    private final Map<String, String> tokensByIssuer = new HashMap<>();
    private final URI url;
    private final String credentials;

    public AuthService(URI url, String clientId, String clientKey) {
        this.url = url;
        this.credentials = "client_id=" + encode(clientId) + "&client_secret=" + encode(clientKey);
    }

    /** Empty once Rescind has stored the entry, or else the answer with which it refused this entry. */
    Optional<String> revoke(Entry entry) throws IOException, InterruptedException {
        HttpResponse<String> answer = call(entry.issuer(), "revocations", body(entry));
        if (ENTRY_REFUSED.contains(answer.statusCode())) {
            return Optional.of(describe(answer));
        }
        require(answer, Set.of(200, 202));
        return Optional.empty();
    }

    void heartbeat(String issuer) throws IOException, InterruptedException {
        require(call(issuer, "heartbeat", ""), Set.of(204));
    }

    static String body(Entry entry) {
        Ending ending = entry.ending();
        ObjectNode body = JSON.createObjectNode()
                .put("token", ending.token())
                .put("session", ending.session())
                .put("user", ending.user())
                .put("client", ending.client());
        body.properties().removeIf(member -> member.getValue().isNull());
        if (body.isEmpty()) {
            body.put("all", true);
        }
        if (ending.token() == null) {
            body.put("at", entry.cutOff());
        }
        return body.put("reason", ending.reason()).toString();
    }

    private HttpResponse<String> call(String issuer, String route, String json)
            throws IOException, InterruptedException {
        HttpRequest.Builder request = post("/issuers/" + issuer + "/" + route, "application/json", json);
        String kept = tokensByIssuer.get(issuer);
        if (kept != null) {
            HttpResponse<String> answer = send(request.setHeader("Authorization", "Bearer " + kept));
            if (answer.statusCode() != 401 && answer.statusCode() != 403) {
                return answer;
            }
            tokensByIssuer.remove(issuer);
        }
        return send(request.setHeader("Authorization", "Bearer " + newToken(issuer)));
    }

    private String newToken(String issuer) throws IOException, InterruptedException {
        String form = "grant_type=client_credentials&scope=" + encode("revoke:" + issuer) + "&" + credentials;
        HttpResponse<String> answer = send(post("/oauth/token", "application/x-www-form-urlencoded", form));
        require(answer, Set.of(200));
        String token = JSON.readTree(answer.body()).path("access_token").asText();
        tokensByIssuer.put(issuer, token);
        return token;
    }

    private HttpRequest.Builder post(String path, String contentType, String body) {
        return HttpRequest.newBuilder(URI.create(url + path))
                .timeout(LIMIT)
                .header("Content-Type", contentType)
                .POST(HttpRequest.BodyPublishers.ofString(body));
    }

    private HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        // The request's own timeout ends at the headers, so a stalled body needs this second one.
        var pending = http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString());
        try {
            return pending.get(LIMIT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw new IOException(url + " does not answer: " + e.getCause(), e);
        } catch (TimeoutException e) {
            throw new IOException(url + " does not answer within " + LIMIT.toSeconds() + " s", e);
        } finally {
            pending.cancel(true);
        }
    }

    private static void require(HttpResponse<String> answer, Set<Integer> statuses) throws IOException {
        if (!statuses.contains(answer.statusCode())) {
            throw new IOException(describe(answer));
        }
    }

    /** Quotes only an error, since any other body may hold a token. */
    private static String describe(HttpResponse<String> answer) {
        String body = answer.statusCode() >= 400 ? answer.body().replaceAll("\\s+", " ") : "";
        return answer.uri() + " answered " + answer.statusCode() + " "
                + body.substring(0, Math.min(body.length(), QUOTED_CHARACTERS));
    }

    private static String encode(String value) {
        return URLEncoder.encode(value, UTF_8);
    }
}
