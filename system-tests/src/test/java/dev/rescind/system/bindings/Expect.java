package dev.rescind.system.bindings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Response;
import java.util.List;

/** What every binding must answer, down to the headers. */
final class Expect {
    private Expect() {}

    static void success(Response answer) {
        assertThat(answer.status()).as("%s", answer).isBetween(200, 204);
    }

    static void refusal(Response answer, int status, String code) {
        answer.expect(status);
        assertThat(answer.header("Content-Type").orElse("")).as("%s", answer).startsWith("application/problem+json");
        assertThat(answer.text("code")).as("%s", answer).isEqualTo(code);
        assertThat(answer.json().path("status").asInt()).isEqualTo(status);
        assertThat(answer.headers().allValues("WWW-Authenticate"))
                .as("%s", answer)
                .isEqualTo(challenges(status, code, answer.text("detail")));
        assertThat(answer.header("Retry-After").orElse("")).matches(status == 503 ? "[1-9][0-9]*" : "");
        assertThat(answer.header("Set-Cookie")).isEmpty();
    }

    static void enforced(Response report) {
        assertThat(report.expect(200).text("state")).as("%s", report).isEqualTo("enforced");
    }

    /** RFC 6750 section 3.1. */
    private static List<String> challenges(int status, String code, String detail) {
        return switch (code) {
            case "token_missing" -> List.of("Bearer realm=\"rescind\"");
            case "forbidden" -> List.of("Bearer error=\"insufficient_scope\"");
            default ->
                status == 401
                        ? List.of("Bearer error=\"invalid_token\", error_description=\"" + detail + "\"")
                        : List.of();
        };
    }
}
