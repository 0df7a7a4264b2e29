package dev.rescind.consumer.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.consumer.message.MessageContext;
import io.quarkus.arc.properties.IfBuildProperty;
import io.quarkus.security.PermissionsAllowed;
import io.smallrye.common.annotation.NonBlocking;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.annotations.Blocking;
import io.smallrye.reactive.messaging.kafka.Record;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.Outgoing;
import org.eclipse.microprofile.rest.client.inject.RestClient;

@ApplicationScoped
@IfBuildProperty(name = Shop.SWITCH, stringValue = "true")
public class Handlers {
    public record Parcel(String label, int grams) {}

    @Inject
    Runs runs;

    @Inject
    Senders senders;

    @Inject
    @RestClient
    Billing billing;

    private final Map<String, String> answers = new ConcurrentHashMap<>();

    @Incoming("blocking")
    @Blocking
    @RolesAllowed("user")
    public void blocking(String payload) {
        runs.noteAroundHold(payload);
    }

    @Incoming("event-loop")
    @NonBlocking
    @RolesAllowed("user")
    public void eventLoop(String payload) {
        runs.note(payload);
    }

    @Incoming("reactive")
    @RolesAllowed("user")
    public Uni<Void> reactive(String payload) {
        return Uni.createFrom()
                .voidItem()
                .onItem()
                .delayIt()
                .by(Duration.ofMillis(2))
                .invoke(() -> runs.note(payload));
    }

    @Incoming("concurrent")
    @Blocking(ordered = false)
    @RolesAllowed("user")
    public void concurrent(String payload) {
        runs.noteAroundHold(payload);
    }

    @Incoming("manual")
    @RolesAllowed("user")
    public CompletionStage<Void> manual(Message<String> message) {
        runs.note(message.getPayload());
        assertThat(message.getMetadata(MessageContext.class).orElseThrow().id()).isEqualTo(runs.message.id());
        return message.ack();
    }

    @Incoming("lenient")
    public void lenient(String payload) {
        runs.note(payload);
    }

    @Incoming("scoped")
    @PermissionsAllowed("orders:write")
    public void scoped(String payload) {
        runs.note(payload);
    }

    @Incoming("held")
    public void held(String payload) {
        runs.note(payload);
    }

    @Incoming("flooded")
    public void flooded(String payload) {
        runs.note(payload);
    }

    @Incoming("jobs")
    @RolesAllowed("job")
    public void jobs(String payload) {
        runs.note(payload);
    }

    @Incoming("parcels")
    public void parcels(Record<Long, Parcel> parcel) {
        runs.note(parcel.key() + " " + parcel.value());
    }

    @Incoming("first")
    @Outgoing("first-out")
    public String first(String payload) {
        return payload;
    }

    @Incoming("relay")
    public Uni<Void> relay(String payload) {
        return Uni.createFrom().completionStage(senders.send("second", payload));
    }

    @Incoming("late")
    public CompletionStage<Void> late(Message<String> message) {
        return message.ack().thenCompose(done -> senders.send("second", message.getPayload()));
    }

    /** Drops the metadata that names the user. */
    @Incoming("careless")
    @Outgoing("careless-out")
    public Message<String> careless(Message<String> message) {
        return Message.of(message.getPayload()).withNack(failure -> {
            answers.put(message.getPayload(), failure.getMessage());
            return message.ack();
        });
    }

    @Incoming("second")
    public void second(String payload) {
        runs.note(payload);
    }

    @Incoming("calling")
    public void calling(String payload) {
        answers.put(payload, billing.token());
    }

    @Incoming("calling-reactively")
    public Uni<Void> callingReactively(String payload) {
        return billing.tokenLater()
                .invoke(token -> {
                    runs.note(payload);
                    answers.put(payload, token);
                })
                .replaceWithVoid();
    }

    String awaitAnswer(String payload) {
        return await().pollDelay(Duration.ZERO)
                .atMost(ShopFixture.LIMIT)
                .until(() -> answers.get(payload), Objects::nonNull);
    }
}
