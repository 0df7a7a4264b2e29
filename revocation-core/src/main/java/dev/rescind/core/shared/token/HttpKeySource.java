package dev.rescind.core.shared.token;

import dev.rescind.common.shared.BoundedFetch;
import dev.rescind.common.shared.Protocol;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;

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

    @Override
    public String fetchForIssuers(List<String> ids) throws IOException, InterruptedException {
        return fetch(HttpRequest.newBuilder(location).header(Protocol.ISSUERS_HEADER, String.join(",", ids)));
    }

    /** Another document, over the same client. */
    String fetch(URI other) throws IOException, InterruptedException {
        return fetch(HttpRequest.newBuilder(other));
    }

    private String fetch(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpRequest sent = request.header("Accept", "application/json").build();
        BoundedFetch answer = BoundedFetch.of(client, sent, TIMEOUT, MAX_BYTES);
        if (answer.status() != 200) {
            throw new IOException(sent.uri() + " answered " + answer.status());
        }
        return answer.body();
    }
}
