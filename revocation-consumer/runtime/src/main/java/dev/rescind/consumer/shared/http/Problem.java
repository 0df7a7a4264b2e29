package dev.rescind.consumer.shared.http;

import static dev.rescind.core.shared.http.ProblemJson.TYPE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.core.shared.http.ProblemJson;
import dev.rescind.core.shared.http.RefusalHeaders;
import dev.rescind.core.shared.token.Refusal;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.vertx.core.http.HttpServerResponse;
import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.Map;

/** An RFC 9457 error answer. */
public record Problem(int status, String code, String detail, Map<String, String> headers) {
    public Problem(int status, String code, String detail) {
        this(status, code, detail, status == 503 ? Map.of("Retry-After", "1") : Map.of());
    }

    public static Problem of(Refusal refusal) {
        return new Problem(refusal.status(), refusal.code(), refusal.detail(), RefusalHeaders.PLAIN.of(refusal, false));
    }

    public Problem with(String header, String value) {
        Map<String, String> all = new HashMap<>(headers);
        all.put(header, value);
        return new Problem(status, code, detail, Map.copyOf(all));
    }

    public Response toResponse() {
        Response.ResponseBuilder response = Response.status(status).type(TYPE).entity(body().getBytes(UTF_8));
        headers.forEach(response::header);
        return response.build();
    }

    public void send(HttpServerResponse response) {
        headers.forEach(response::putHeader);
        response.setStatusCode(status).putHeader("Content-Type", TYPE).end(body());
    }

    private String body() {
        return ProblemJson.write(HttpResponseStatus.valueOf(status).reasonPhrase(), status, code, detail);
    }
}
