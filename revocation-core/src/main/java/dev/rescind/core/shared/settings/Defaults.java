package dev.rescind.core.shared.settings;

/** The defaults of docs/reference/settings.md, as text, since each framework takes them in an annotation. */
public final class Defaults {
    public static final String AUDIENCE = "api";
    public static final String JWKS_REFRESH_PERIOD = "60s";
    public static final String CLOCK_LEEWAY = "30s";
    public static final String MAX_STALENESS = "30s";
    public static final String PURGE_PERIOD = "60s";
    public static final String TOKEN_CACHE_SIZE = "20000";
    public static final String TOPIC_PREFIX = "rescind";
    public static final String FEED_SOURCE = "kafka";
    public static final String THIRD_PARTIES = "admit";
    public static final String STALL_LIMIT = "60s";

    private Defaults() {}
}
