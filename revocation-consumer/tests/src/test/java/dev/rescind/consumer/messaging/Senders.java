package dev.rescind.consumer.messaging;

import io.quarkus.arc.properties.IfBuildProperty;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.operators.multi.processors.UnicastProcessor;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.kafka.Record;
import io.smallrye.reactive.messaging.kafka.api.OutgoingKafkaRecordMetadata;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.reactive.messaging.Channel;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.eclipse.microprofile.reactive.messaging.Message;
import org.eclipse.microprofile.reactive.messaging.Outgoing;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jboss.resteasy.reactive.RestPath;

@Path("/shop")
@Singleton
@IfBuildProperty(name = Shop.SWITCH, stringValue = "true")
public class Senders {
    final UnicastProcessor<String> ticks = UnicastProcessor.create();

    final Set<String> handedOver = ConcurrentHashMap.newKeySet();

    @Inject
    @Channel("out")
    Emitter<String> out;

    @Inject
    @Channel("parcels-out")
    MutinyEmitter<Record<Long, Handlers.Parcel>> parcels;

    @Inject
    @RestClient
    Billing billing;

    @POST
    @Path("send/{topic}/{payload}")
    public CompletionStage<Void> send(@RestPath String topic, @RestPath String payload) {
        CompletableFuture<Void> sent = new CompletableFuture<>();
        out.send(Message.of(payload)
                .addMetadata(OutgoingKafkaRecordMetadata.builder()
                        .withTopic(topic)
                        .withKey(payload)
                        .build())
                .withAck(() -> CompletableFuture.runAsync(() -> sent.complete(null), Runnable::run))
                .withNack(failure ->
                        CompletableFuture.runAsync(() -> sent.completeExceptionally(failure), Runnable::run)));
        handedOver.add(payload);
        return sent;
    }

    @POST
    @Path("plain/{payload}")
    public CompletionStage<Void> plain(@RestPath String payload) {
        return out.send(payload);
    }

    @POST
    @Path("parcel/{label}")
    public void parcel(@RestPath String label) {
        parcels.sendAndAwait(Record.of(7L, new Handlers.Parcel(label, 250)));
    }

    @GET
    @Path("bill")
    public String bill() {
        return billing.token();
    }

    @Outgoing("ticks")
    public Multi<String> ticks() {
        return ticks;
    }
}
