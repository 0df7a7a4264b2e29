package dev.rescind.auth.client;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * A client that has just shown one of its keys. Only {@link ClientKeys} makes one.
 */
public final class ProvenClient {
    private final Client client;
    private final String session;
    private final long at;
    private final long keyExpires;
    private final long revokedTokens;

    ProvenClient(JsonNode result) {
        client = Client.of(result.path("client"));
        session = result.path("session").asText();
        revokedTokens = result.path("revoked_tokens").asLong();
        at = result.path("now").asLong();
        keyExpires = result.path("expires").asLong(Long.MAX_VALUE);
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
