package dev.rescind.system.extension;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.NewTopics;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.SharedStack;
import dev.rescind.system.messaging.Client;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;

/** Two instances of the application with every transport: one on the defaults, and one on the strict settings. */
abstract class TransportsFixture {
    static final String TOPIC = "order-events-" + UUID.randomUUID();

    static Applications applications;

    /** It has gRPC on the separate server. */
    static Service lenient;

    /** It has gRPC on the HTTP server. */
    static Service strict;

    static ManagedChannel separateGrpc;
    static ManagedChannel sharedGrpc;
    static Client client;

    @BeforeAll
    static void start() {
        applications = new Applications();
        Stack stack = SharedStack.get();
        NewTopics.create(stack.kafka().bootstrapServers(), TOPIC);
        client = Client.register(stack, Map.of("produces", List.of(TOPIC)));
        int grpcPort = Ports.free();
        lenient = launch(
                Map.of("QUARKUS_GRPC_SERVER_PORT", "" + grpcPort, "RESCIND_CHANNELS_ORDER_EVENT_USER_CONTEXT", "true"));
        strict = launch(Map.of(
                "QUARKUS_GRPC_SERVER_USE_SEPARATE_SERVER", "false",
                "RESCIND_UNANNOTATED_ROUTES", "closed",
                "RESCIND_CLOSE_STREAMS", "true",
                "RESCIND_CHANNELS_ORDER_EVENTS_REQUIRE_USER", "true"));
        lenient.awaitReady();
        strict.awaitReady();
        separateGrpc = ManagedChannelBuilder.forAddress(Ports.HOST, grpcPort)
                .usePlaintext()
                .build();
        sharedGrpc = ManagedChannelBuilder.forAddress(Ports.HOST, strict.port())
                .usePlaintext()
                .build();
    }

    private static Service launch(Map<String, String> more) {
        Map<String, String> variables = new HashMap<>(Map.of(
                "QUARKUS_GRPC_SERVER_HOST",
                Ports.HOST,
                "RESCIND_CLIENT_ID",
                client.id(),
                "RESCIND_CLIENT_KEY",
                client.key(),
                "TOPIC",
                TOPIC,
                "RESCIND_CHANNELS_ORDER_EVENTS_USER_CONTEXT",
                "true"));
        variables.putAll(more);
        return applications.launch("transports", variables);
    }

    @AfterAll
    static void stop() throws Exception {
        Stream.of(separateGrpc, sharedGrpc).filter(Objects::nonNull).forEach(ManagedChannel::shutdownNow);
        if (applications != null) {
            applications.close();
        }
    }

    static String warning(Service service, String words) {
        return service.process()
                .log()
                .lines()
                .filter(line -> line.contains("WARN") && line.contains(words))
                .collect(Collectors.joining("\n"));
    }

    /** Completes with the failure that ends the stream, after its first event has arrived. */
    static CompletableFuture<Void> events(Service service, HttpClient.Version version, String token) throws Exception {
        Iterator<String> lines = HttpClient.newBuilder()
                .version(version)
                .build()
                .send(
                        HttpRequest.newBuilder(URI.create(service.url() + "/rest/events"))
                                .header("Authorization", "Bearer " + token)
                                .build(),
                        HttpResponse.BodyHandlers.ofLines())
                .body()
                .iterator();
        assertThat(lines.next()).isEqualTo("data:tick");
        return CompletableFuture.runAsync(() -> lines.forEachRemaining(line -> {}), task -> new Thread(task).start());
    }
}
