package dev.rescind.system.issuers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.system.SharedStack;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A gateway on the shared stack, until the test class ends. It trusts two ids, which the tests register in turn. */
final class TrustingGateway implements AfterAllCallback {
    private static @Nullable Service gateway;

    /** Other tests count the stack's instances. */
    @Override
    public void afterAll(ExtensionContext context) {
        stop();
    }

    private static synchronized void stop() {
        if (gateway != null) {
            gateway.close();
            gateway = null;
        }
    }

    static synchronized Service get() {
        if (gateway == null) {
            gateway = SharedStack.get()
                    .launchGateway(Map.of("rescind.trusted-issuers", "first, second"))
                    .awaitReady();
        }
        return gateway;
    }

    static OtherIssuer first() {
        return new OtherIssuer(SharedStack.get(), "first");
    }

    static OtherIssuer second() {
        return new OtherIssuer(SharedStack.get(), "second");
    }

    static Response check(String token) {
        return get().http().get("/check").bearer(token).send();
    }

    /** {@code 200}, or the status and the code. */
    static String outcome(String token) {
        Response answer = check(token);
        return answer.status() == 200 ? "200" : answer.status() + " " + answer.text("code");
    }

    /** For a signal, whose sender cannot ask to wait. */
    static void awaitRevoked(String token) {
        await().atMost(Duration.ofSeconds(10))
                .untilAsserted(() -> assertThat(outcome(token)).isEqualTo("401 token_revoked"));
    }
}
