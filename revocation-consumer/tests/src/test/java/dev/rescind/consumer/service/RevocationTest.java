package dev.rescind.consumer.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.Revocation;
import dev.rescind.common.shared.Reason;
import dev.rescind.core.fixture.Draft;
import dev.rescind.core.fixture.TestLog;
import dev.rescind.sandbox.Response;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

@QuarkusTest
class RevocationTest extends ServiceFixture {
    @Inject
    Application application;

    @Test
    void revokingAnythingATokenDependsOnRefusesItThoughCached() throws Exception {
        for (String claim : List.of("jti", "sid", "parent")) {
            String parent = UUID.randomUUID().toString();
            Draft draft = key.draft().claim("parent", parent).claim("depends_on", List.of(parent));
            String token = draft.sign();
            use(token).expect(200);
            log.append(TestLog.forced(draft.text(claim)));
            awaitRevoked(token);
        }
    }

    @Test
    void observersHearOfRevocationsAlsoAfterOneHasFailed() throws Exception {
        Revocation revocation = TestLog.forced(UUID.randomUUID().toString());
        log.append(TestLog.forced(Application.UPSETS_OBSERVER));
        log.append(revocation);
        await().until(() ->
                application.observed.contains(revocation) && application.observedAsync.contains(revocation));
    }

    @Test
    void deleteRevokesTheCallingTokenAndNoOther() {
        Draft draft = key.draft();
        String token = draft.sign();
        String sibling = key.draft()
                .claim("sid", draft.text("sid"))
                .claim("sub", draft.text("sub"))
                .sign();
        String lookUp = "/tokens/revocation/" + draft.text("jti");
        assertThat(http.get(lookUp).bearer(sibling).send().expect(404).body()).isEqualTo("false");

        Response revoked =
                http.delete("/tokens/revocation").bearer(token).send().expect(200);

        assertThat(revoked.header("Content-Type").orElseThrow()).startsWith("text/plain");
        awaitRevoked(token);
        assertThat(http.get(lookUp).bearer(sibling).send().expect(200).body()).isEqualTo("true");
        assertThat(outcome(http.delete("/tokens/revocation").bearer(token).send()))
                .isEqualTo("401 token_revoked");
    }

    @Test
    void revocationRoutesNeedATokenAndTheListAFirstPartyAdmin() {
        assertThat(outcome(http.delete("/tokens/revocation").send())).isEqualTo("401 token_missing");
        assertThat(outcome(http.get("/tokens/revocation/any").send())).isEqualTo("401 token_missing");
        assertThat(outcome(http.get("/tokens/revocation/list").send())).isEqualTo("401 token_missing");
        for (Draft caller :
                List.of(key.draft(), admin().claim("client_id", "app"), admin().claim("act", Map.of("sub", "app")))) {
            assertThat(outcome(http.get("/tokens/revocation/list")
                            .bearer(caller.sign())
                            .send()))
                    .isEqualTo("403 forbidden");
        }
    }

    @Test
    void listPagesThroughLiveRevocationsOnly() throws Exception {
        String cursor = Long.toString(log.end().offset());
        log.append(TestLog.forced("first"));
        log.append(Reason.LOGOUT.revoke("session", "long-over", "someone", 1));
        log.append(TestLog.forced("second"));
        log.append(TestLog.forced("third"));

        JsonNode page = list("limit=2&cursor=" + cursor).expect(200).json();
        JsonNode last =
                list("limit=2&cursor=" + page.path("next").asText()).expect(200).json();

        assertThat(page.path("items").findValuesAsText("id")).containsExactly("first", "second");
        assertThat(last.path("items").findValuesAsText("id")).containsExactly("third");
        assertThat(last.path("next").isNull()).isTrue();
        for (String query : List.of("cursor=x", "cursor=-1", "limit=0", "limit=1001")) {
            assertThat(outcome(list(query))).isEqualTo("400 invalid_request");
        }
    }

    @Test
    void healthAndMetricsArePublicAndFollowWhatHappens() throws Exception {
        String refusals = "rescind_refusals_total{reason=\"token_wrong_audience\"}";
        double refused = metric(refusals);
        double unreadable = metric("rescind_feed_unreadable_total");
        double size = metric("rescind_view_size");
        Draft draft = key.draft();

        use(key.draft().claim("aud", "other").sign()).expect(401);
        log.appendRaw(new byte[1]);
        log.append(TestLog.forced(draft.text("sid")));
        awaitRevoked(draft.sign());

        assertThat(metric(refusals)).isEqualTo(refused + 1);
        assertThat(metric("rescind_feed_unreadable_total")).isEqualTo(unreadable + 1);
        assertThat(metric("rescind_view_size")).isGreaterThan(size);
        assertThat(metric("rescind_feed_staleness_seconds")).isBetween(0.0, 30.0);
        assertThat(metric("rescind_jwks_fetches_total")).isEqualTo(jwks.fetches());
        await().until(() -> metric("rescind_feed_lag") == 0);
        assertThat(http.get("/q/health/ready").send().body()).contains("rescind-view", "staleness_ms");
        assertThat(http.get("/q/health/live").send().expect(200).body()).contains("rescind-feed");
    }

    private Draft admin() {
        return key.draft().claim("groups", List.of("admin"));
    }

    private Response list(String query) {
        return http.get("/tokens/revocation/list?" + query)
                .bearer(admin().sign())
                .send();
    }

    private double metric(String name) {
        return http.get("/q/metrics")
                .send()
                .expect(200)
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .findFirst()
                .orElseThrow();
    }
}
