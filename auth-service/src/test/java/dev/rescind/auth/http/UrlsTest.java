package dev.rescind.auth.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class UrlsTest {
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
