package dev.rescind.auth.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.common.shared.Json;
import jakarta.ws.rs.container.ContainerResponseContext;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(name = "Problem", description = "An error in the form of RFC 9457.", examples = """
        {"title": "Bad Request", "status": 400, "code": "invalid_request", "detail": "password is missing."}""")
public record ProblemDocument(
        String title,
        int status,
        @Schema(description = "Stable, for programs.") String code,

        @Schema(description = "Names the cause, for people.")
        String detail) {
    /** The problem that an answer holds, for routes that show errors in another form. */
    public static Optional<ProblemDocument> in(ContainerResponseContext response) {
        return response.getStatus() >= 400
                        && response.getEntity() instanceof byte[] entity
                        && String.valueOf(response.getHeaderString("Content-Type"))
                                .startsWith("application/problem+json")
                ? Optional.of(Json.read(new String(entity, UTF_8), ProblemDocument.class))
                : Optional.empty();
    }
}
