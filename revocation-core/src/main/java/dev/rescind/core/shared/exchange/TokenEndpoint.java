package dev.rescind.core.shared.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Threads;
import dev.rescind.core.shared.http.ClientKey;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Calls {@code /oauth/token} as this service. */
public final class TokenEndpoint {
    private static final System.Logger LOG = System.getLogger(TokenEndpoint.class.getName());
    private static final Duration TIMEOUT = Duration.ofSeconds(4);

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    private final URI location;
    private final String authorization;
    private final AtomicReference<String> trouble = new AtomicReference<>("");

    public TokenEndpoint(URI location, String clientId, String clientKey) {
        this.location = location;
        this.authorization = new ClientKey(clientId, clientKey).authorization();
    }

    /** Fails as denied only if the subject token is at fault. An outage or a wrong client record is undecided. */
    CompletableFuture<ExchangedToken> call(Map<String, String> form) {
        HttpRequest request = HttpRequest.newBuilder(location)
                .timeout(TIMEOUT)
                .header("Authorization", authorization)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(form.entrySet().stream()
                        .map(field -> field.getKey() + "=" + encode(field.getValue()))
                        .collect(Collectors.joining("&"))))
                .build();
        return client.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                .orTimeout(TIMEOUT.toMillis() + 100, TimeUnit.MILLISECONDS)
                .handle((response, failure) -> {
                    if (failure != null) {
                        throw unavailable(Threads.cause(failure));
                    }
                    try {
                        return read(response.statusCode(), Json.MAPPER.readTree(response.body()));
                    } catch (IOException e) {
                        throw unavailable(
                                "it answered " + response.statusCode() + " with something other than a token");
                    }
                });
    }

    private ExchangedToken read(int status, JsonNode answer) throws IOException {
        if (status == 200) {
            trouble.set("");
            return ExchangedToken.of(answer);
        }
        String code = answer.path("code").asText();
        throw Stream.of(Refusal.values())
                .filter(refusal -> status == 400
                        && refusal.status() < 500
                        && refusal.code().equals(code))
                .findFirst()
                .map(Refusal::exception)
                .orElseGet(() ->
                        unavailable(status + " " + answer.path("error") + " " + answer.path("error_description")));
    }

    private RefusedException unavailable(String cause) {
        if (!trouble.getAndSet(cause).equals(cause)) {
            LOG.log(System.Logger.Level.WARNING, "No token from " + location + ": " + cause);
        }
        return Refusal.EXCHANGE_UNAVAILABLE.exception();
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8);
    }
}
