package dev.rescind.system.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Wait;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Metrics;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tools;
import dev.rescind.system.issuers.OtherIssuer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MonitoringTest {
    private static final Path RULES = Tools.checkout().resolve("monitoring/alerts.yml");

    private final Stack stack = SharedStack.get();

    @Test
    void promtoolSeesEveryRuleFireAndKeepQuiet(@TempDir Path folder) throws IOException {
        Path tests = RULES.resolveSibling("alerts-test.yml");

        assertThat(Tools.run(folder, Tools.require("promtool"), "test", "rules", tests))
                .contains("SUCCESS");
        assertThat(all("alertname: (\\w+)", Files.readString(tests)))
                .isEqualTo(all("alert: (\\w+)", Files.readString(RULES)));
    }

    @Test
    void everyMetricInTheRulesIsOneThatTheServicesGive() throws IOException {
        try (OtherIssuer issuer = new OtherIssuer(stack, "monitored")) {
            Administration.create(
                    "/admin/issuers",
                    Map.of("id", issuer.id(), "issuer", issuer.url(), "audience", "api", "max_token_lifetime", 60));
            Administration.call("POST", "/issuers/" + issuer.id() + "/heartbeat", Map.of())
                    .expect(204);
            Set<String> named = all("(rescind_\\w+)", Files.readString(RULES));

            Wait.until(Duration.ofSeconds(10), () -> offered().containsAll(named));

            assertThat(offered()).containsAll(named);
        }
    }

    @Test
    void histogramsTimeALogoutWhetherOrNotItsCallerWaits() {
        String published = "rescind_revocation_publish_seconds_bucket{le=\"30.0\",}";
        String enforced = "rescind_revocation_enforce_seconds_count";
        double before = Metrics.read(stack.auth(), published);
        double timed = Metrics.read(stack.auth(), enforced);
        Account account = Account.signUp(stack);

        logOut(account, "?wait=enforced");

        assertThat(Metrics.read(stack.auth(), published)).isGreaterThan(before);
        double waited = Metrics.read(stack.auth(), enforced);
        assertThat(waited).isGreaterThan(timed);
        assertThat(Wait.until(Duration.ofSeconds(30), () -> {
                    logOut(account, "");
                    return Metrics.read(stack.auth(), enforced) > waited;
                }))
                .isTrue();
    }

    @Test
    void mainPortServesMetricsToNoOtherOrigin() {
        Response answer = stack.auth()
                .http()
                .get("/q/metrics")
                .header("Origin", "https://elsewhere.example")
                .send()
                .expect(200);

        assertThat(answer.header("Access-Control-Allow-Origin")).isEmpty();
        assertThat(answer.body()).contains("rescind_store_warning{kind=\"eviction\"");
        assertThat(stack.auth().process().log()).doesNotContain("Management interface");
    }

    private void logOut(Account account, String query) {
        stack.auth()
                .http()
                .post("/logout" + query)
                .bearer(account.logIn().accessToken())
                .send()
                .expect(200);
    }

    private Set<String> offered() {
        return all(
                "(?m)^(rescind_\\w+)",
                Stream.of(stack.auth(), stack.orders(0))
                        .map(service -> service.http()
                                .get("/q/metrics")
                                .send()
                                .expect(200)
                                .body())
                        .collect(Collectors.joining("\n")));
    }

    private static Set<String> all(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .collect(Collectors.toSet());
    }
}
