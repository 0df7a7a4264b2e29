package dev.rescind.consumer.internal.messaging;

import dev.rescind.consumer.messaging.Shop;
import io.quarkus.arc.properties.IfBuildProperty;
import io.smallrye.mutiny.Multi;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.eclipse.microprofile.reactive.messaging.Acknowledgment;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.eclipse.microprofile.reactive.messaging.Outgoing;

/** Methods on in-memory channels, which a test then claims to be secured Kafka ones. */
@ApplicationScoped
@IfBuildProperty(name = Shop.SWITCH, stringValue = "true")
public class UnsafeShapes {
    @Inject
    @Channel("injected")
    Multi<String> injected;

    @Outgoing("stream")
    public Multi<String> toStream() {
        return Multi.createFrom().nothing();
    }

    @Outgoing("left")
    public Multi<String> toLeft() {
        return Multi.createFrom().nothing();
    }

    @Outgoing("right")
    public Multi<String> toRight() {
        return Multi.createFrom().nothing();
    }

    @Outgoing("early")
    public Multi<String> toEarly() {
        return Multi.createFrom().nothing();
    }

    @Outgoing("injected")
    public Multi<String> toInjected() {
        return Multi.createFrom().nothing();
    }

    @Incoming("stream")
    @Outgoing("sound")
    public Multi<String> stream(Multi<String> payloads) {
        return payloads;
    }

    @Incoming("sound")
    public void sound(String payload) {}

    @Incoming("left")
    @Incoming("right")
    public void both(String payload) {}

    @Incoming("early")
    @Acknowledgment(Acknowledgment.Strategy.PRE_PROCESSING)
    public void early(String payload) {}
}
