package dev.rescind.auth.http;

import dev.rescind.consumer.shared.http.Problem;

/** A request that is turned away, with a text that is safe to show. */
public final class ApiException extends RuntimeException {
    private final Problem problem;

    public ApiException(Problem problem) {
        super(problem.detail(), null, false, false);
        this.problem = problem;
    }

    public ApiException(int status, String code, String detail) {
        this(new Problem(status, code, detail));
    }

    public static ApiException invalid(String detail) {
        return new ApiException(400, "invalid_request", detail);
    }

    public static ApiException notFound(String what) {
        return new ApiException(404, "not_found", "There is no such " + what + ".");
    }

    public static ApiException tooMany(String detail, long retryAfterSeconds) {
        return new ApiException(
                new Problem(429, "too_many_attempts", detail).with("Retry-After", Long.toString(retryAfterSeconds)));
    }

    /** RFC 9110 section 15.5.2: every 401 carries a challenge. */
    public static ApiException unauthorized(String code, String detail) {
        return new ApiException(new Problem(401, code, detail).with("WWW-Authenticate", "Bearer realm=\"rescind\""));
    }

    public Problem problem() {
        return problem;
    }
}
