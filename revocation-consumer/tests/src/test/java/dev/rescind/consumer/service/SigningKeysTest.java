package dev.rescind.consumer.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.core.fixture.TestKey;
import dev.rescind.core.fixture.TestLog;
import dev.rescind.sandbox.Response;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class SigningKeysTest extends ServiceFixture {
    @Test
    void fiftyRequestsUnderANewKeyCauseOneFetchAndStayOnTheEventLoop() throws Exception {
        TestKey next = jwks.publish(TestKey.ec());
        List<Callable<Response>> requests = Stream.generate(() -> next.draft().sign())
                .limit(50)
                .<Callable<Response>>map(
                        token -> () -> http.get("/thread").bearer(token).send())
                .toList();
        int before = jwks.fetches();
        ExecutorService pool = Executors.newFixedThreadPool(requests.size());
        try {
            for (Future<Response> answer : pool.invokeAll(requests)) {
                assertThat(answer.get().expect(200).body()).contains("eventloop");
            }
        } finally {
            pool.shutdownNow();
        }
        assertThat(jwks.fetches()).isEqualTo(before + 1);
    }

    @Test
    void keyThatLeftTheJwksStopsVerifyingACachedToken() {
        TestKey retired = jwks.publish(TestKey.ec());
        String cached = retired.draft().sign();
        use(cached).expect(200);
        jwks.withdraw(retired);
        use(jwks.publish(TestKey.ec()).draft().sign()).expect(200);
        assertThat(outcome(use(cached))).isEqualTo("401 token_unknown_key");
    }

    @Test
    void revokedKeyRefusesItsTokensWhileStillInTheJwks() throws Exception {
        TestKey leaked = jwks.publish(TestKey.ec());
        String cached = leaked.draft().sign();
        use(cached).expect(200);
        log.append(TestLog.forced(leaked.kid()));
        awaitRevoked(cached);
        assertThat(outcome(use(leaked.draft().sign()))).isEqualTo("401 token_revoked");
    }

    @Test
    void issuerOutageLeavesKnownKeysWorkingAndANewOneUndecided() {
        String underNewKey = jwks.publish(TestKey.ec()).draft().sign();
        jwks.failing(true);
        try {
            Response undecided = use(underNewKey);
            assertThat(outcome(undecided)).isEqualTo("503 keys_unavailable");
            assertThat(undecided.header("Retry-After")).isPresent();
            use(key.draft().sign()).expect(200);
            http.get("/q/health/ready").send().expect(200);
        } finally {
            jwks.failing(false);
        }
        use(underNewKey).expect(200);
    }
}
