package dev.rescind.core.shared.http;

import dev.rescind.common.shared.Json;

/** The body of an RFC 9457 error answer. */
public final class ProblemJson {
    public static final String TYPE = "application/problem+json";

    private ProblemJson() {}

    /** {@code title} is the status's reason phrase. */
    public static String write(String title, int status, String code, String detail) {
        return Json.object()
                .put("title", title)
                .put("status", status)
                .put("code", code)
                .put("detail", detail)
                .toString();
    }
}
