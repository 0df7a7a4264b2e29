package dev.rescind.common.shared;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** An HTTP answer that came within a time and a size. */
public record BoundedFetch(int status, String body) {
    public static BoundedFetch of(HttpClient client, HttpRequest request, Duration timeout, int maxBytes)
            throws IOException, InterruptedException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        CompletableFuture<HttpResponse<Void>> call = client.sendAsync(
                request,
                HttpResponse.BodyHandlers.ofByteArrayConsumer(
                        chunk -> chunk.filter(bytes -> body.size() <= maxBytes).ifPresent(body::writeBytes)));
        try {
            // A request's own time limit ends with the headers, and would let a body hang for ever.
            int status = call.get(timeout.toMillis(), TimeUnit.MILLISECONDS).statusCode();
            if (body.size() > maxBytes) {
                throw new IOException(request.uri() + " is larger than " + maxBytes / 1024 + " KiB");
            }
            return new BoundedFetch(status, body.toString(UTF_8));
        } catch (ExecutionException | TimeoutException e) {
            throw new IOException(request.uri() + " cannot be reached (" + Threads.cause(e) + ")");
        } finally {
            call.cancel(true);
        }
    }

    @Override
    public String toString() {
        return "BoundedFetch[" + status + "]";
    }
}
