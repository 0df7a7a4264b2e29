package dev.rescind.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A JSON client for one base URL. It keeps no cookies and follows no redirects. */
public final class Http {
    static final ObjectMapper JSON = new ObjectMapper();

    private static final Duration DEFAULT_LIMIT = Duration.ofSeconds(15);
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .connectTimeout(Duration.ofSeconds(5))
            .build();

    private final String baseUrl;

    public Http(String baseUrl) {
        this.baseUrl = baseUrl;
    }

    public Request get(String path) {
        return request("GET", path);
    }

    public Request post(String path) {
        return request("POST", path);
    }

    public Request patch(String path) {
        return request("PATCH", path);
    }

    public Request delete(String path) {
        return request("DELETE", path);
    }

    public Request request(String method, String path) {
        return new Request(method, URI.create(baseUrl + path));
    }

    /** A request in the making. */
    public static final class Request {
        private final String method;
        private final URI uri;
        private final HttpRequest.Builder builder;
        private Duration limit = DEFAULT_LIMIT;

        private Request(String method, URI uri) {
            this.method = method;
            this.uri = uri;
            this.builder = HttpRequest.newBuilder(uri).method(method, HttpRequest.BodyPublishers.noBody());
        }

        public String method() {
            return method;
        }

        public String url() {
            return uri.toString();
        }

        public Request header(String name, String value) {
            builder.header(name, value);
            return this;
        }

        public Request bearer(String token) {
            return header("Authorization", "Bearer " + token);
        }

        /** Takes whatever Jackson can write: a map, a record, a tree. */
        public Request json(Object value) {
            return body("application/json", JSON.valueToTree(value).toString());
        }

        public Request form(Map<String, String> fields) {
            return body(
                    "application/x-www-form-urlencoded",
                    fields.entrySet().stream()
                            .map(field -> URLEncoder.encode(field.getKey(), UTF_8) + "="
                                    + URLEncoder.encode(field.getValue(), UTF_8))
                            .collect(Collectors.joining("&")));
        }

        public Request body(String contentType, String text) {
            return body(contentType, text.getBytes(UTF_8));
        }

        public Request body(String contentType, byte[] bytes) {
            builder.setHeader("Content-Type", contentType)
                    .method(method, HttpRequest.BodyPublishers.ofByteArray(bytes));
            return this;
        }

        public Request timeout(Duration limit) {
            this.limit = limit;
            return this;
        }

        /** Returns any status, and throws only when no whole answer comes in time. */
        public Response send() {
            String call = method + " " + uri.getAuthority() + uri.getPath();
            // The client's own timeout ends at the headers, so a stalled body needs the second one.
            var pending = CLIENT.sendAsync(builder.timeout(limit).build(), HttpResponse.BodyHandlers.ofString());
            try {
                HttpResponse<String> response = pending.get(limit.toMillis(), TimeUnit.MILLISECONDS);
                return new Response(call, response.statusCode(), response.headers(), response.body());
            } catch (ExecutionException e) {
                throw new SandboxException(call + " got no answer", Objects.requireNonNullElse(e.getCause(), e));
            } catch (TimeoutException e) {
                throw new SandboxException(call + " got no answer within " + limit.toMillis() + " ms");
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new SandboxException(call + " was interrupted", e);
            } finally {
                pending.cancel(true);
            }
        }

        /** The body line by line as it arrives, for event streams. The time limit covers only the headers. */
        public HttpResponse<Stream<String>> stream() {
            try {
                return CLIENT.send(builder.timeout(limit).build(), HttpResponse.BodyHandlers.ofLines());
            } catch (IOException e) {
                throw new SandboxException(uri.getPath() + " got no answer", e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new SandboxException(uri.getPath() + " was interrupted", e);
            }
        }
    }
}
