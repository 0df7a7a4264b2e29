package dev.rescind.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DescribedRequestTest {

    @ParameterizedTest
    @CsvSource({
        "https://api.example/chat, wss://api.example/chat, true",
        "wss://api.example/chat, https://api.example/chat, true",
        "ws://api.example/chat?room=1, WS://api.example:80/chat, true",
        "https://api.example/chat, ws://api.example/chat, false",
        "wss://api.example/chat, wss://api.example/admin, false"
    })
    void webSocketIsKnownByEitherScheme(String own, String named, boolean matches) {
        assertThat(new DescribedRequest("GET", own, null, List.of()).isFor(named))
                .isEqualTo(matches);
    }
}
