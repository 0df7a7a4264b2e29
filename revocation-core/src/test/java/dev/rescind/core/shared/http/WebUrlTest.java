package dev.rescind.core.shared.http;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WebUrlTest {
    @ParameterizedTest
    @CsvSource({
        "HTTPS://Shop.Example:443/a|b?c={d}%, https://shop.example",
        "http://my_shop:8080, http://my_shop:8080",
        "http://[::1]:80#a, http://[::1]"
    })
    void originIsWrittenAsABrowserDoes(String url, String origin) {
        assertThat(WebUrl.parse(url).map(WebUrl::origin)).hasValue(origin);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "null",
                "ftp://shop.example",
                "https://shop.example@other.example",
                "https://shop.example\\.other.example",
                "https://shop.example:65536",
                "https:///a"
            })
    void doubtfulUrlIsNone(String url) {
        assertThat(WebUrl.parse(url)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "/a?b={c|d}^, /a?b=%7Bc%7Cd%7D%5E",
        "/a?b=100%&c=%zz%2f, /a?b=100%25&c=%25zz%2f",
        "/$1;a?b=c+d, /$1;a?b=c+d"
    })
    void onlyStrayCharactersAreEscaped(String sent, String escaped) {
        assertThat(WebUrl.escapeStrays(sent)).isEqualTo(escaped);
    }

    @ParameterizedTest
    @CsvSource({
        "https://a.example, https://A.example:443/?b, true",
        "https://a.example/%7euser/b|c%2f, https://a.example/~user/b%7Cc%2F, true",
        "https://a.example/b%2Fc, https://a.example/b/c, false",
        "https://a.example/b, https://a.example/B, false",
        "https://a.example/b, https://a.example/b/, false",
        "https://a.example/b, http://a.example/b, false"
    })
    void spellingAndQueryDoNotTellUrlsApart(String one, String other, boolean same) {
        assertThat(WebUrl.parse(one)
                        .orElseThrow()
                        .namesTheSameAs(WebUrl.parse(other).orElseThrow()))
                .isEqualTo(same);
    }
}
