package dev.rescind.auth.settings;

import dev.rescind.consumer.shared.settings.Setting;
import jakarta.inject.Singleton;

/**
 * What one user or client may do in a day. Every revocation takes memory in every service, so nobody may cause them
 * without limit.
 */
@Singleton
public final class DailyLimits {
    private final int userTokens;
    private final int clientTokens;
    private final int sessions;

    DailyLimits(AuthSettings settings) {
        userTokens = positive("revoked-tokens-per-user", settings.limits().revokedTokensPerUser());
        clientTokens = positive("revoked-tokens-per-client", settings.limits().revokedTokensPerClient());
        sessions = positive("sessions-per-user", settings.limits().sessionsPerUser());
    }

    public int revokedTokensPerUser() {
        return userTokens;
    }

    public int revokedTokensPerClient() {
        return clientTokens;
    }

    public int sessionsPerUser() {
        return sessions;
    }

    private static int positive(String name, int value) {
        return new Setting("rescind.limits." + name).between(value, 1, Integer.MAX_VALUE);
    }
}
