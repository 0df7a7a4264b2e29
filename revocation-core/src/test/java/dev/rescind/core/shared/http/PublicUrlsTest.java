package dev.rescind.core.shared.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.core.fixture.TestRequest;
import dev.rescind.core.shared.token.Presentation;
import java.util.HashMap;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublicUrlsTest {

    private static final TestRequest QUESTION = new TestRequest("GET", "/check?role=user")
            .with("X-Forwarded-Proto", "https")
            .with("X-Forwarded-Host", "shop.example");

    @ParameterizedTest
    @CsvSource({
        "http://api.example/a%20b/~c, true",
        "https://api.example/a%20b/~c, true",
        "HTTPS://API.example:443/a%20b/%7Ec?other=query#part, true",
        "wss://api.example/a%20b/~c, true",
        "https://api.example:8443/a%20b/~c, false",
        "https://api.example/a%20b/~c/, false",
        "https://api.example/a%20b%2F~c, false",
        "https://api.example.evil/a%20b/~c, false",
        "https://api.example@evil.example/a%20b/~c, false",
        "/a%20b/~c, false"
    })
    void urlIsComparedAsTheRfcNormalizesIt(String named, boolean matches) {
        assertThat(direct(new TestRequest("GET", "/a%20b/~c?x=1")).isFor(named)).isEqualTo(matches);
    }

    @Test
    void publicUrlsTakeThePlaceOfTheHostHeader() {
        Presentation request =
                direct(new TestRequest("GET", "/orders"), "https://example.org/shop/", "http://shop:8080");

        assertThat(request.isFor("https://example.org/shop/orders")).isTrue();
        assertThat(request.isFor("http://shop:8080/orders")).isTrue();
        assertThat(List.of(
                        "http://api.example/orders",
                        "https://api.example/orders",
                        "https://example.org/orders",
                        "http://example.org/shop/orders"))
                .noneMatch(request::isFor);
    }

    @Test
    void forwardingHeadersMeanNothingToAService() {
        Presentation request = direct(QUESTION.with("X-Forwarded-Uri", "/a").with("X-Forwarded-Method", "POST"));

        assertThat(request.isFor("https://shop.example/a")).isFalse();
        assertThat(request.hasMethod("POST")).isFalse();
    }

    @Test
    void gatewayReadsTheUrlAsEachProxyGivesIt() {
        for (TestRequest question : List.of(
                QUESTION.with("X-Forwarded-Uri", "/a?b"),
                QUESTION.with("X-Original-URI", "/a"),
                QUESTION.with("X-Original-URL", "https://shop.example/a"),
                new TestRequest("GET", "/check?role=user&uri=/a?uri=/b", QUESTION.all()),
                new TestRequest("GET", "/check/a?uri=/b", QUESTION.all()))) {
            assertThat(forwarded(question).isFor("https://shop.example/a"))
                    .as("%s", question)
                    .isTrue();
            assertThat(forwarded(question).isFor("https://shop.example/b"))
                    .as("%s", question)
                    .isFalse();
            assertThat(forwarded(question).isFor("http://shop.example/a"))
                    .as("%s", question)
                    .isFalse();
        }
        assertThat(forwarded(QUESTION).isFor("https://shop.example/check")).isFalse();
    }

    @Test
    void queryMayHaveAnyNumberOfParameters() {
        TestRequest question = new TestRequest("GET", "/check?" + "role=a&".repeat(20_000) + "uri=/a", QUESTION.all());

        assertThat(forwarded(question).isFor("https://shop.example/a")).isTrue();
    }

    @Test
    void statementThatTheClientAddsOnlyCountsAgainstIt() {
        Presentation twoPaths = forwarded(QUESTION.with("X-Forwarded-Uri", "/a").with("X-Original-URI", "/b"));
        Presentation twoMethods =
                forwarded(QUESTION.with("X-Forwarded-Method", "POST").with("X-Original-Method", "GET"));
        Presentation fromEnvoy = forwarded(new TestRequest("DELETE", "/check/a").with("X-Forwarded-Method", "GET"));

        assertThat(List.of("https://shop.example/a", "https://shop.example/b")).noneMatch(twoPaths::isFor);
        assertThat(List.of("GET", "POST")).noneMatch(twoMethods::hasMethod);
        assertThat(List.of("GET", "DELETE")).noneMatch(fromEnvoy::hasMethod);
        assertThat(forwarded(QUESTION.with("X-Forwarded-Method", "POST")).hasMethod("POST"))
                .isTrue();
    }

    private static Presentation direct(TestRequest request, String... bases) {
        return new PublicUrls(List.of(bases), false).presentation(request, new HashMap<>());
    }

    private static Presentation forwarded(TestRequest question) {
        return new PublicUrls(List.of(), true).presentation(question, new HashMap<>());
    }
}
