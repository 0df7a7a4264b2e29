package dev.rescind.applications.transports;

import io.quarkus.websockets.next.OnTextMessage;
import io.quarkus.websockets.next.WebSocket;
import io.quarkus.websockets.next.WebSocketSecurity;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;

@WebSocket(path = "/socket")
@RolesAllowed("user")
public class CommandSocket {
    private final Activity activity;
    private final WebSocketSecurity security;

    CommandSocket(Activity activity, WebSocketSecurity security) {
        this.activity = activity;
        this.security = security;
    }

    @OnTextMessage
    Uni<String> command(String text) {
        if (!text.startsWith("token ")) {
            return Uni.createFrom().item(activity.run(text));
        }
        return Uni.createFrom()
                .completionStage(security.updateSecurityIdentity(text.substring("token ".length())))
                .replaceWith("updated")
                .onFailure()
                .recoverWithItem("not updated");
    }
}
