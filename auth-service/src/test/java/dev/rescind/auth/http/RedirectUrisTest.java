package dev.rescind.auth.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RedirectUrisTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://app.example/back?a=1",
                "https://my_app.example/back?a={b|c}",
                "http://127.0.0.1:8080/",
                "http://[::1]/",
                "com.example.app:/back",
                "com.example.app:back",
                "vscode://example.plugin/cb",
                "myapp://cb",
                "myapp://"
            })
    void httpsLoopbackAndAnAppsOwnSchemeCanBeRegistered(String url) {
        assertThatCode(() -> RedirectUris.requireRegistrable("uris", url)).doesNotThrowAnyException();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http://app.example/",
                "HTTP://app.example/",
                "http:/app.example/",
                "http://127.0.0.1.app.example/",
                "https://",
                "https://app.example:70000/",
                "javascript:alert(1)",
                "JavaScript://a.example/%0aalert(1)",
                "java\tscript://a.example/",
                "data:text/html,a",
                "data://a.example/,a",
                "vbscript://a",
                "file:///etc/passwd",
                "blob:https://app.example/1",
                "localhost:3000/back",
                "https://app.example/#part",
                "https://user@app.example/",
                "https://app.example\\@other.example/",
                "/back",
                "https://app.example/a b"
            })
    void anyOtherIsRefusedByName(String url) {
        assertThatThrownBy(() -> RedirectUris.requireRegistrable("uris", url))
                .isInstanceOf(ApiException.class)
                .hasMessageContainingAll("uris", Text.cited(url));
    }

    @ParameterizedTest
    @CsvSource({
        "https://app.example/back, true",
        "http://127.0.0.1:5000/back, true",
        "http://localhost:5000/back, true",
        "http://[::1]:5000/back, false",
        "https://app.example/back/, false",
        "https://app.example:444/back, false",
        "http://127.0.0.1:5000@app.example/back, false"
    })
    void matchIsExactButForALoopbackPort(String uri, boolean expected) {
        List<String> registered = List.of("https://app.example/back", "http://127.0.0.1/back", "http://localhost/back");
        assertThat(RedirectUris.isAmong(registered, uri)).isEqualTo(expected);
    }

    @Test
    void appsOwnSchemeCannotPassForASite() {
        assertThat(RedirectUris.host("https://My_App.example/back")).hasValue("my_app.example");
        assertThat(RedirectUris.host("myapp://bank.example/back")).isEmpty();
    }
}
