package dev.rescind.applications.transports;

import io.quarkus.vertx.ConsumeEvent;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.eventbus.EventBus;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Emitter;

@Path("/send")
public class Senders {
    private final Emitter<String> events;
    private final EventBus bus;

    Senders(@Channel("order-events") Emitter<String> events, EventBus bus) {
        this.events = events;
        this.bus = bus;
    }

    @POST
    @Path("here")
    public CompletionStage<Void> here(String text) {
        return events.send(text);
    }

    @POST
    @Path("from-pool")
    public CompletionStage<Void> fromPool(String text) {
        return CompletableFuture.supplyAsync(() -> events.send(text)).thenCompose(sent -> sent);
    }

    @POST
    @Path("from-event")
    public Uni<Void> fromEvent(String text) {
        return bus.request("send", text).replaceWithVoid();
    }

    @ConsumeEvent("send")
    CompletionStage<String> onEvent(String text) {
        return events.send(text).thenApply(sent -> "sent");
    }
}
