package dev.rescind.spring.internal.web;

import dev.rescind.core.shared.http.ProblemJson;
import dev.rescind.core.shared.http.ResourceMetadata;
import java.util.Map;
import java.util.Optional;
import org.springframework.http.HttpStatus;

/** An HTTP answer of Rescind's own. */
public record Answer(int status, String type, String body, Map<String, String> headers) {
    /** The order of a filter that answers before Spring Security, whose own is -100. */
    public static final int BEFORE_SECURITY = -110;

    static Answer problem(int status, String code, String detail, Map<String, String> headers) {
        String title = HttpStatus.valueOf(status).getReasonPhrase();
        return new Answer(status, ProblemJson.TYPE, ProblemJson.write(title, status, code, detail), headers);
    }

    /** Empty unless the service publishes metadata, and the request is for it. */
    public static Optional<Answer> metadata(Optional<ResourceMetadata> published, String method, String path) {
        return published
                .flatMap(metadata -> metadata.answerTo(method, path))
                .map(json -> new Answer(200, "application/json", json, ResourceMetadata.HEADERS));
    }

    static Answer text(int status, String body) {
        return new Answer(status, "text/plain", body, Map.of("Cache-Control", "no-store"));
    }
}
