package dev.rescind.auth.client;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A client that has just shown one of its keys. Only {@link ClientKeys} makes one.
 */
public final class ProvenClient {
    private final Client client;
    private final String session;
    private final long at;
    private final long keyExpires;
    private final long revokedTokens;

    /** The result of {@code lua/client/use-key.lua}. {@code expires} is null for a key that never does. */
    record KeyUse(
            String client,
            String session,
            long now,
            @Nullable Long expires,
            long revokedTokens) {}

    ProvenClient(KeyUse use) {
        client = Client.of(use.client());
        session = use.session();
        revokedTokens = use.revokedTokens();
        at = use.now();
        keyExpires = Objects.requireNonNullElse(use.expires(), Long.MAX_VALUE);
    }

    public Client client() {
        return client;
    }

    /** The id that is revoked when the key is deleted or the client disabled. */
    public String session() {
        return session;
    }

    /** The instant from which the store has booked a token's lifetime. */
    public long at() {
        return at;
    }

    long keyExpires() {
        return keyExpires;
    }

    /** How many of its own tokens have been revoked one by one in the present day of counting. */
    long revokedTokens() {
        return revokedTokens;
    }
}
