package dev.rescind.system.oauth;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.system.SharedStack;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * The token route reads a small body by a shorter way than any other, and a client must not notice which it got. Each
 * form ends with the secret, so a token shows that all of it was read.
 */
class TokenFramingTest {
    private static final String LAST = "Connection: close\r\n";

    private static String form;

    @BeforeAll
    static void register() throws Exception {
        App app = App.confidential(Map.of("grants", List.of("client_credentials")));
        form = "grant_type=client_credentials&client_id=%s&client_secret=%s"
                .formatted(app.id(), app.secret().getValue());
    }

    @Test
    void bodyMayComeByteByByte() throws IOException {
        assertTokens(1, exchange(sized(LAST, form).split("")));
    }

    @Test
    void bodyMayBeLong() throws IOException {
        assertTokens(1, exchange(sized(LAST, "ignored=" + "x".repeat(20_000) + "&" + form)));
    }

    @Test
    void bodyMayBeChunked() throws IOException {
        String chunks = Integer.toHexString(form.length()) + "\r\n" + form + "\r\n0\r\n\r\n";

        assertTokens(1, exchange(head(LAST + "Transfer-Encoding: chunked\r\n") + chunks));
    }

    @Test
    void clientMayWaitToBeAskedForTheBody() throws IOException {
        try (Socket socket = connect()) {
            String goOn = "HTTP/1.1 100 Continue\r\n\r\n";
            write(socket, head(LAST + "Expect: 100-continue\r\nContent-Length: " + form.length() + "\r\n"));
            assertThat(socket.getInputStream().readNBytes(goOn.length()))
                    .asString(US_ASCII)
                    .isEqualTo(goOn);

            write(socket, form);

            assertTokens(1, rest(socket));
        }
    }

    @Test
    void requestsMayFollowEachOtherWithoutAWait() throws IOException {
        assertTokens(3, exchange(sized("", form) + sized("", form) + sized(LAST, form)));
    }

    @Test
    void emptyBodyIsRefused() throws IOException {
        assertThat(exchange(sized(LAST, "")))
                .startsWith("HTTP/1.1 400")
                .contains("invalid_request", "error_description");
    }

    private static void assertTokens(int count, String responses) {
        assertThat(responses.split("HTTP/1.1 "))
                .filteredOn(response -> !response.isEmpty())
                .hasSize(count)
                .allSatisfy(response -> assertThat(response).startsWith("200").contains("access_token"));
    }

    private static String sized(String headers, String body) {
        return head(headers + "Content-Length: " + body.length() + "\r\n") + body;
    }

    private static String head(String headers) {
        return "POST /oauth/token HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/x-www-form-urlencoded\r\n"
                + headers + "\r\n";
    }

    private static String exchange(String... pieces) throws IOException {
        try (Socket socket = connect()) {
            write(socket, pieces);
            return rest(socket);
        }
    }

    private static Socket connect() throws IOException {
        Socket socket = new Socket("127.0.0.1", SharedStack.get().auth().port());
        socket.setSoTimeout(20_000);
        socket.setTcpNoDelay(true);
        return socket;
    }

    private static void write(Socket socket, String... pieces) throws IOException {
        OutputStream out = socket.getOutputStream();
        for (String piece : pieces) {
            out.write(piece.getBytes(US_ASCII));
        }
    }

    private static String rest(Socket socket) throws IOException {
        return new String(socket.getInputStream().readAllBytes(), US_ASCII);
    }
}
