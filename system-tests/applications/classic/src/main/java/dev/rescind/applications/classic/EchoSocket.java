package dev.rescind.applications.classic;

import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.websocket.OnMessage;
import jakarta.websocket.server.ServerEndpoint;

@ServerEndpoint("/socket")
@ApplicationScoped
@RolesAllowed("user")
public class EchoSocket {
    @OnMessage
    public String echo(String text) {
        return text;
    }
}
