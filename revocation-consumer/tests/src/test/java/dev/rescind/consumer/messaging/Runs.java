package dev.rescind.consumer.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.consumer.message.MessageContext;
import io.quarkus.arc.properties.IfBuildProperty;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.jwt.JsonWebToken;

/** What the handlers saw, by payload. */
@Singleton
@IfBuildProperty(name = Shop.SWITCH, stringValue = "true")
class Runs {
    record Run(String subject, Set<String> roles, String id, String actor, JsonWebToken token) {}

    private final Map<String, List<Run>> runs = new ConcurrentHashMap<>();
    private final Map<String, CompletableFuture<Void>> holds = new ConcurrentHashMap<>();

    @Inject
    SecurityIdentity identity;

    @Inject
    JsonWebToken token;

    @Inject
    MessageContext message;

    void note(String payload) {
        assertThat(identity.getPrincipal(JsonWebToken.class).getSubject()).isEqualTo(token.getSubject());
        runs.computeIfAbsent(payload, same -> new CopyOnWriteArrayList<>())
                .add(new Run(token.getSubject(), identity.getRoles(), message.id(), message.actor(), message.token()));
    }

    /** Looks at the identity before and after any hold, in which other messages may have run. */
    void noteAroundHold(String payload) {
        note(payload);
        Optional.ofNullable(holds.get(payload)).ifPresent(hold -> {
            hold.join();
            note(payload);
        });
    }

    /** The handler of this payload blocks until the result is completed. */
    CompletableFuture<Void> hold(String payload) {
        return holds.computeIfAbsent(
                payload, same -> new CompletableFuture<Void>().completeOnTimeout(null, 1, TimeUnit.MINUTES));
    }

    List<Run> of(String payload) {
        return runs.getOrDefault(payload, List.of());
    }

    Run awaitOne(String payload) {
        return await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .atMost(ShopFixture.LIMIT)
                .until(() -> of(payload), found -> !found.isEmpty())
                .get(0);
    }
}
