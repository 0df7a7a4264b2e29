package dev.rescind.system.bindings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.SandboxException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** All bindings go through one outage of Kafka together, since each outage must be waited out. */
abstract class StaleCases {
    static final Duration BOUND = Duration.ofSeconds(6);

    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final ChildProcess kafka;
    private final List<Binding> bindings;
    private final List<Issuer> issuers;

    StaleCases(ChildProcess kafka, List<Binding> bindings, List<Issuer> issuers) {
        this.kafka = kafka;
        this.bindings = bindings;
        this.issuers = issuers;
    }

    @Test
    void staleBindingAnswers503AndThenCatchesUpWithWhatItMissed() {
        List<String> live = issuers.stream().map(Issuer::logIn).toList();
        List<String> ended = issuers.stream().map(Issuer::logIn).toList();

        kafka.freeze();
        try {
            for (int index = 0; index < issuers.size(); index++) {
                issuers.get(index).endSession(ended.get(index)).expect(202);
            }
            bindings.forEach(binding -> assertTurnsStale(binding, live));
        } finally {
            kafka.thaw();
        }

        for (Binding binding : bindings) {
            await(binding + " recovers")
                    .atMost(PATIENCE)
                    .ignoreException(SandboxException.class)
                    .untilAsserted(() -> {
                        ended.forEach(token -> Expect.refusal(binding.check(token), 401, "token_revoked"));
                        live.forEach(token -> Expect.success(binding.check(token)));
                        assertThat(binding.service().isReady()).isTrue();
                    });
        }
    }

    private static void assertTurnsStale(Binding binding, List<String> live) {
        await(binding + " is unready")
                .atMost(PATIENCE)
                .until(() -> !binding.service().isReady());
        for (String token : live) {
            for (String route : List.of(binding.forCallers(), binding.forAdmins(), binding.forReaders())) {
                Expect.refusal(binding.call(route, token), 503, "view_stale");
            }
            Expect.success(binding.call(binding.forAnyone(), token));
        }
    }
}
