package dev.rescind.auth.settings;

import dev.rescind.consumer.shared.settings.Setting;
import jakarta.inject.Singleton;
import java.time.Duration;

/** How long things last, in seconds. */
@Singleton
public final class Lifetimes {
    /** The largest clock leeway that an instance can be given. Whatever is revoked is kept this much longer. */
    public static final long MARGIN = 300;

    private final long accessToken;
    private final long context;
    private final long sessionIdle;
    private final long session;

    Lifetimes(AuthSettings settings) {
        accessToken =
                seconds("rescind.access-token.lifetime", settings.accessToken().lifetime(), 1);
        context = seconds("rescind.context.lifetime", settings.context().lifetime(), 30);
        sessionIdle = seconds("rescind.session.idle-timeout", settings.session().idleTimeout(), 400);
        session = seconds("rescind.session.lifetime", settings.session().lifetime(), 400);
    }

    public long accessToken() {
        return accessToken;
    }

    public long context() {
        return context;
    }

    public long sessionIdle() {
        return sessionIdle;
    }

    public long session() {
        return session;
    }

    /** How far ahead anything derived from a token issued now can expire. */
    public long span() {
        return accessToken + context;
    }

    private static long seconds(String name, Duration value, int mostDays) {
        return new Setting(name)
                .between(value, Duration.ofSeconds(1), Duration.ofDays(mostDays))
                .toSeconds();
    }
}
