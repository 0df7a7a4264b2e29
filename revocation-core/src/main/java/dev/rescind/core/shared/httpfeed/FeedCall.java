package dev.rescind.core.shared.httpfeed;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;

/**
 * One request to the auth-service, on the caller's thread. HttpClient would hand each through three threads of its own,
 * and has no time limit on the reads of a streamed body.
 */
final class FeedCall {
    private static final int CONNECT_MILLIS = 3000;
    private static final int MAX_BYTES = 16 * 1024 * 1024;
    private static final int MAX_CITED = 300;

    private final URI url;
    private final HttpURLConnection connection;

    /** Nothing is sent yet. {@code silence} is the time limit of each read. */
    FeedCall(FeedAccess access, String method, String path, Duration silence) throws IOException {
        url = access.route(path.replaceFirst("\\?.*", ""));
        connection = (HttpURLConnection) access.route(path).toURL().openConnection();
        connection.setRequestMethod(method);
        connection.setConnectTimeout((int) Math.min(CONNECT_MILLIS, silence.toMillis()));
        connection.setReadTimeout((int) silence.toMillis());
        connection.setInstanceFollowRedirects(false);
        connection.setRequestProperty("Accept", "*/*");
        connection.setRequestProperty("Authorization", access.client().authorization());
    }

    /** Sends the request, with that as its JSON body unless it is empty, and returns the status. */
    int send(Map<String, Object> body) throws IOException {
        try {
            if (!body.isEmpty()) {
                connection.setRequestProperty("Content-Type", "application/json");
                connection.setDoOutput(true);
                connection.getOutputStream().write(Json.write(body).getBytes(UTF_8));
            }
            return connection.getResponseCode();
        } catch (IOException e) {
            throw new IOException(url + " cannot be reached (" + Threads.cause(e) + ")");
        }
    }

    String header(String name) {
        return Objects.toString(connection.getHeaderField(name), "");
    }

    /** Throws unless the answer has that status. */
    InputStream stream(int status) throws IOException {
        if (connection.getResponseCode() != status) {
            throw new IOException((url + " answered " + connection.getResponseCode() + " " + problem()).strip());
        }
        return connection.getInputStream();
    }

    /** As {@link #stream}, and leaves the connection for the next call. */
    byte[] bytes(int status) throws IOException {
        try (InputStream body = stream(status)) {
            return body.readNBytes(MAX_BYTES);
        }
    }

    /** From any thread. */
    void abort() {
        connection.disconnect();
    }

    /** The body may be a proxy's page, so only a problem's own words are cited, on one line. */
    private String problem() {
        try (InputStream body =
                Objects.requireNonNullElseGet(connection.getErrorStream(), InputStream::nullInputStream)) {
            JsonNode problem = Json.MAPPER.readTree(body.readNBytes(MAX_BYTES));
            String cause = (problem.path("code").asText() + " "
                            + problem.path("detail").asText())
                    .replaceAll("\\p{Cntrl}", " ");
            return cause.substring(0, Math.min(cause.length(), MAX_CITED));
        } catch (IOException e) {
            return "";
        }
    }
}
