package dev.rescind.auth.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UrlsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://app.example/back?a=1",
                "http://127.0.0.1:8080/",
                "http://[::1]/",
                "com.example.app:/back"
            })
    void redirectMayGoToHttpsLoopbackOrAnAppsOwnScheme(String url) {
        assertThatCode(() -> Urls.requireRedirectable("uris", url)).doesNotThrowAnyException();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http://app.example/",
                "http://127.0.0.1.app.example/",
                "javascript:alert(1)",
                "https://app.example/#part",
                "https://user@app.example/",
                "/back",
                "https://app.example/a b"
            })
    void anyOtherRedirectIsRefusedByName(String url) {
        assertThatThrownBy(() -> Urls.requireRedirectable("uris", url))
                .isInstanceOf(ApiException.class)
                .hasMessageContaining("uris");
    }

    @Test
    void secretGoesOverPlainHttpOnlyOnLoopback() {
        assertThat(Urls.requireProtected("url", " http://localhost:1/a ")).isEqualTo("http://localhost:1/a");
        assertThatThrownBy(() -> Urls.requireProtected("url", "http://app.example"))
                .hasMessageContaining("must use https");
        assertThatThrownBy(() -> Urls.requireHttp("url", "https://app.example:70000"))
                .hasMessageContaining("http or https URL");
    }

    @Test
    void parametersAreEscapedAndEmptyOnesLeftOut() {
        assertThat(Urls.with("/a", "x", "1&2", "y", "", "z", "3")).isEqualTo("/a?x=1%262&z=3");
        assertThat(Urls.with("/a?x=1", "y", "2")).isEqualTo("/a?x=1&y=2");
    }
}
