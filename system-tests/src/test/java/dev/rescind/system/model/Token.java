package dev.rescind.system.model;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.system.Tokens;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An access token, an exchanged token or a context.
 *
 * @param session where its chain began; null for a client's own
 * @param client to which it was issued; null for the auth-service's own
 * @param personal as in {@link Bounds}
 * @param doors all that it may open while it lives
 */
record Token(
        Thing thing,
        String value,
        @Nullable Session session,
        @Nullable Client client,
        boolean personal,
        int exchanges,
        Set<Door> doors) {
    JsonNode claims() {
        return Tokens.claims(value);
    }

    boolean opens(Door door) {
        return thing.isLive() && doors.contains(door);
    }

    boolean isContext() {
        return thing.kind == Kind.CONTEXT;
    }

    /** By any of the model's services, which all have both audiences. */
    boolean isExchangeable() {
        return thing.isLive() && exchanges < Bounds.MAX_EXCHANGES && (isContext() || opens(Door.INTROSPECTION));
    }

    Session requireSession() {
        return requireNonNull(session);
    }

    @Override
    public String toString() {
        return thing.name;
    }
}
