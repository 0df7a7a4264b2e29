package dev.rescind.keycloak.internal.outbox;

import java.util.UUID;

/** An ending in the outbox. {@code endedAt} is in epoch milliseconds on Keycloak's clock. */
public record Entry(String id, String issuer, Ending ending, long endedAt) {
    public static Entry of(String issuer, Ending ending, long endedAt) {
        return new Entry(UUID.randomUUID().toString(), issuer, ending, endedAt);
    }

    /** The last {@code iat} that it refuses, however late it is delivered. */
    public long cutOff() {
        long second = endedAt / 1000;
        // Rescind takes no time below 1.
        return ending.notBefore() == 0 ? second : Math.min(second, Math.max(1, ending.notBefore() - 1));
    }
}
