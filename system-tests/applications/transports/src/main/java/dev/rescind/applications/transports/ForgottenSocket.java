package dev.rescind.applications.transports;

import io.quarkus.websockets.next.OnTextMessage;
import io.quarkus.websockets.next.WebSocket;

@WebSocket(path = "/forgotten-socket")
public class ForgottenSocket {
    @OnTextMessage
    String echo(String text) {
        return text;
    }
}
