package dev.rescind.consumer.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.core.fixture.Draft;
import dev.rescind.sandbox.Http;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import org.junit.jupiter.api.Test;

@QuarkusTest
class CookieTest extends ServiceFixture {
    private static final String FOREIGN = "https://other.example.org";

    @Test
    void headerWinsOverTheCookieEvenWhenItIsBad() {
        Draft inHeader = key.draft();
        String cookie = cookie(key.draft().sign());
        assertThat(http.get("/subject")
                        .header("Cookie", cookie)
                        .bearer(inHeader.sign())
                        .send()
                        .body())
                .isEqualTo(inHeader.text("sub"));
        assertThat(outcome(http.get("/subject")
                        .header("Cookie", cookie)
                        .bearer("junk")
                        .send()))
                .isEqualTo("401 token_malformed");
    }

    @Test
    void headerOfAnotherSchemeLeavesTheCookieInCharge() {
        http.get("/subject")
                .header("Cookie", cookie(key.draft().sign()))
                .header("Authorization", "Basic YTpi")
                .send()
                .expect(200);
    }

    @Test
    void leftoverCookiesDoNotHideTheGoodOne() {
        Draft draft = key.draft();
        String good = cookie(draft.sign());
        String expired = cookie(key.draft().claim("exp", 1).sign());
        for (String header : List.of(
                expired + "; " + good,
                good + "; " + expired,
                cookie("") + "; " + cookie("junk") + ";" + good,
                "prefs={\"a\": [1, 2]}; flag; " + good,
                "half=\"open; " + good,
                "$Version=1; " + good,
                cookie('"' + draft.sign() + '"'))) {
            assertThat(http.get("/subject").header("Cookie", header).send().body())
                    .as(header)
                    .isEqualTo(draft.text("sub"));
        }
    }

    @Test
    void leftoverCookieLeavesAPublicRouteOpenAndIsNamedOnAClosedOne() {
        String expired = cookie(key.draft().claim("exp", 1).sign());
        assertThat(http.get("/public").header("Cookie", expired).send().body()).isEqualTo("anonymous");
        assertThat(outcome(http.get("/subject").header("Cookie", expired).send()))
                .isEqualTo("401 token_expired");
    }

    @Test
    void cookieWriteFromAForeignOriginIsRefused() {
        for (Http.Request request : List.of(
                write().header("Origin", FOREIGN),
                write().header("Origin", "null"),
                write().header("Origin", "http://127.0.0.1:1"),
                write().header("Origin", Surroundings.ALLOWED_ORIGIN + ".example"),
                write().header("Referer", FOREIGN + "/page"),
                write().header("Sec-Fetch-Site", "cross-site"),
                write().header("Sec-Fetch-Site", "same-site").header("Origin", FOREIGN))) {
            assertThat(outcome(request.send())).isEqualTo("403 foreign_origin");
        }
    }

    @Test
    void cookieWriteFromOwnOrAllowedOriginIsAccepted() {
        for (Http.Request request : List.of(
                write(),
                write().header("Origin", origin()),
                write().header("Referer", origin() + "/page?filter={a|b}"),
                write().header("Origin", Draft.ISSUER),
                write().header("Sec-Fetch-Site", "same-origin").header("Origin", "https://public-name.example.org"),
                write().header("Sec-Fetch-Site", "same-site").header("Origin", Surroundings.ALLOWED_ORIGIN))) {
            request.send().expect(200);
        }
    }

    @Test
    void foreignOriginMayReadWithTheCookieAndWriteWithTheHeader() {
        String token = key.draft().sign();
        http.get("/subject")
                .header("Cookie", cookie(token))
                .header("Origin", FOREIGN)
                .send()
                .expect(200);
        http.post("/subject").bearer(token).header("Origin", FOREIGN).send().expect(200);
    }

    private Http.Request write() {
        return http.post("/subject").header("Cookie", cookie(key.draft().sign()));
    }

    private static String cookie(String value) {
        return "rescind_access=" + value;
    }
}
