package dev.rescind.auth.http;

/** How large a request's body may be. */
public final class BodyLimit {
    public static final int DEFAULT_BYTES = 64 * 1024;

    private BodyLimit() {}

    public static ApiException exceeded(int limit) {
        return new ApiException(413, "body_too_large", "The body is larger than " + limit / 1024 + " KiB.");
    }
}
