package dev.rescind.spring.internal.web;

import dev.rescind.core.shared.http.ProblemJson;
import java.util.Map;
import org.springframework.http.HttpStatus;

/** An HTTP answer of Rescind's own. */
public record Answer(int status, String type, String body, Map<String, String> headers) {
    static Answer problem(int status, String code, String detail, Map<String, String> headers) {
        String title = HttpStatus.valueOf(status).getReasonPhrase();
        return new Answer(status, ProblemJson.TYPE, ProblemJson.write(title, status, code, detail), headers);
    }

    static Answer text(int status, String body) {
        return new Answer(status, "text/plain", body, Map.of("Cache-Control", "no-store"));
    }
}
