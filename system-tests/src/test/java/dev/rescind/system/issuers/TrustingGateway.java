package dev.rescind.system.issuers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.system.SharedStack;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One gateway on the shared stack for all tests of this package. It trusts a few ids, which they register in turn. */
final class TrustingGateway {
    private static @Nullable Service gateway;

    private TrustingGateway() {}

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
