package dev.rescind.spring.internal.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.spring.fixture.Issuers;
import dev.rescind.spring.fixture.Reply;
import dev.rescind.spring.fixture.ServletSetUps;
import dev.rescind.spring.fixture.Socket;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;

class ServletChainsTest extends OwnChainCases {
    ServletChainsTest() {
        super(WebApplicationType.SERVLET, ServletSetUps.class);
    }

    @Test
    void refusedTokenStartsNoSession() {
        String token = Issuers.other().sign();
        app.revoke(token);

        Reply reply = app.get("/inline/me", token);

        reply.expect(401);
        assertThat(reply.response().headers().allValues("Set-Cookie")).isEmpty();
    }

    @Test
    void sockJsSessionClosesWithItsToken() throws InterruptedException {
        String token = Issuers.own().sign();
        try (Socket socket = new Socket(app, "/sockjs/0/session/websocket", token)) {
            assertThat(socket.next()).isEqualTo("o");
            assertThat(socket.ask("[\"hello\"]")).isEqualTo("a[\"hello\"]");
            app.revoke(token);
            // Spring drops SockJS's own close frame if the echo's write has not returned yet. The WebSocket's follows.
            assertThat(socket.next()).isIn("c[1008,\"token_revoked\"]", "1008 token_revoked");
        }
    }
}
