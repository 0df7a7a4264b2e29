package dev.rescind.auth.session;

import dev.rescind.auth.http.Text;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(name = "Session", description = "A login, or a grant to an app.")
public record SessionView(
        String id,
        String device,

        @Schema(description = "The IP address that it was last used from.")
        String address,

        String clientId,
        String createdAt,
        String lastUsedAt,
        String expiresAt,

        @Schema(description = "Whether the caller's token belongs to it.")
        boolean current) {
    static SessionView of(Session session, String current) {
        return new SessionView(
                session.id(),
                session.device(),
                session.address(),
                session.client(),
                Text.time(session.created()),
                Text.time(session.used()),
                Text.time(session.expires()),
                session.id().equals(current));
    }
}
