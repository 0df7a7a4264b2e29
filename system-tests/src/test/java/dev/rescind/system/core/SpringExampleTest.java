package dev.rescind.system.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.SpringBoot;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Login;
import dev.rescind.system.SharedStack;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the suite over all bindings cannot ask, since only Spring Boot has it. */
class SpringExampleTest {
    private final Stack stack = SharedStack.get();

    @Test
    void hearsOfALogoutHasTheSameMetricsAndSignsOff() {
        Account account = Account.signUp(stack);
        try (Service spring = stack.launchSpring(SpringBoot.V4, Map.of()).awaitReady()) {
            Login login = account.logIn();
            spring.http().get("/whoami").bearer(login.accessToken()).send().expect(200);

            assertThat(logOut(login).text("state")).isEqualTo("enforced");

            spring.http().get("/whoami").bearer(login.accessToken()).send().expect(401);
            await().until(() -> spring.process().log().contains("Revoked a session: logout"));
            assertThat(metrics(spring, "/actuator/prometheus"))
                    .containsAll(metrics(stack.orders(0), "/q/metrics"))
                    .contains("rescind_refusals_total", "rescind_feed_staleness_seconds");
        }
        // Without the sign-off, this would wait for the stopped instance and give up.
        assertThat(logOut(account.logIn()).text("state")).isEqualTo("enforced");
    }

    private Response logOut(Login login) {
        return stack.auth()
                .http()
                .post("/logout?wait=enforced")
                .bearer(login.accessToken())
                .send()
                .expect(200);
    }

    /** Those of messages are left out, since they depend on a service's channels. */
    private static List<String> metrics(Service service, String path) {
        return service.http()
                .get(path)
                .header("Accept", "text/plain")
                .send()
                .expect(200)
                .body()
                .lines()
                .filter(line -> line.matches("rescind_(view|feed|refusals|token|connections|jwks|observer).*"))
                .map(line -> line.replaceFirst("[{ ].*", ""))
                .distinct()
                .toList();
    }
}
