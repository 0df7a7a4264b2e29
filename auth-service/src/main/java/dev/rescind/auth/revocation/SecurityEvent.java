package dev.rescind.auth.revocation;

import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An ended session or a changed credential, of which clients and receivers are to be told.
 *
 * @param session empty for a changed credential
 * @param client the client that the session was granted to, or the auth-service's own
 * @param cause the reason that the session ended, or who changed the credential
 * @param totpChange create or delete, for a second factor
 * @param time in epoch seconds
 */
public record SecurityEvent(
        String id,
        String user,
        String session,
        String client,
        String cause,
        long time,
        @Nullable String totpChange) {
    /** The members of {@code session.ended} and {@code credential.changed}; each has only its own. */
    private record Data(
            @Nullable String sessionId,
            @Nullable String clientId,
            @Nullable String reason,
            @Nullable String by,
            @Nullable String change) {}

    static SecurityEvent of(int shard, IdentityEvent event) {
        Data data = Json.read(event.data(), Data.class);
        return new SecurityEvent(
                event.globalId(shard),
                event.user(),
                Objects.toString(data.sessionId(), ""),
                Objects.toString(data.clientId(), Protocol.OWN_CLIENT),
                Objects.toString(data.reason(), Objects.toString(data.by(), "")),
                event.time() / 1000,
                data.change());
    }

    public boolean endsSession() {
        return !session.isEmpty();
    }
}
