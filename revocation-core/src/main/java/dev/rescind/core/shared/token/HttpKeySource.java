package dev.rescind.core.shared.token;

import dev.rescind.common.shared.BoundedFetch;
import dev.rescind.common.shared.Protocol;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.time.Duration;

public final class HttpKeySource implements KeySource {
    private static final Duration TIMEOUT = Duration.ofSeconds(3);
    private static final int MAX_BYTES = 1024 * 1024;

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    private final URI location;

    public HttpKeySource(URI location) {
        this.location = location;
    }

    @Override
    public String fetch() throws IOException, InterruptedException {
        return fetch(HttpRequest.newBuilder(location));
    }

    @Override
    public String fetchForLog(boolean verify) throws IOException, InterruptedException {
        return fetch(HttpRequest.newBuilder(location).header(Protocol.LOG_HEADER, verify ? "verify" : "read"));
    }

    private String fetch(HttpRequest.Builder request) throws IOException, InterruptedException {
        BoundedFetch answer = BoundedFetch.of(
                client, request.header("Accept", "application/json").build(), TIMEOUT, MAX_BYTES);
        if (answer.status() != 200) {
            throw new IOException(location + " answered " + answer.status());
        }
        return answer.body();
    }
}
