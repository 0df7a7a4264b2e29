package dev.rescind.consumer.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.core.fixture.JwksServer;
import dev.rescind.core.fixture.TestKey;
import dev.rescind.core.fixture.TestLog;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import io.quarkus.test.common.http.TestHTTPResource;
import java.net.URI;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;

abstract class ServiceFixture {
    @TestHTTPResource
    URI root;

    TestLog log;
    JwksServer jwks;
    TestKey key;
    Http http;

    @BeforeEach
    void awaitReady() {
        http = new Http(origin());
        await().pollDelay(Duration.ZERO).atMost(Duration.ofSeconds(30)).untilAsserted(() -> {
            Response health = http.get("/q/health/ready").send();
            assertThat(health.status()).as(health.body()).isEqualTo(200);
        });
    }

    String origin() {
        return "http://" + root.getAuthority();
    }

    Response use(String token) {
        return http.get("/subject").bearer(token).send();
    }

    void awaitRevoked(String token) {
        await().untilAsserted(() -> assertThat(outcome(use(token))).isEqualTo("401 token_revoked"));
    }

    /** The status, and the code if the answer is a problem. */
    static String outcome(Response response) {
        return response.header("Content-Type").orElse("").startsWith("application/problem+json")
                ? response.status() + " " + response.text("code")
                : Integer.toString(response.status());
    }
}
