package dev.rescind.sandbox;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Kafka, Redis and instances of the services, wired to each other. Closing it ends all that it started. */
public final class Stack implements AutoCloseable {
    private final Kafka kafka;
    private final Redis redis;
    private final Fleet auth;
    private final Fleet orders;
    private final Fleet gateways;
    private final Map<SpringBoot, Fleet> spring;
    private final Teardown teardown;

    Stack(
            Kafka kafka,
            Redis redis,
            Fleet auth,
            Fleet orders,
            Fleet gateways,
            Map<SpringBoot, Fleet> spring,
            Teardown teardown) {
        this.spring = spring;
        this.gateways = gateways;
        this.kafka = kafka;
        this.redis = redis;
        this.auth = auth;
        this.orders = orders;
        this.teardown = teardown;
    }

    /** One auth-service and two orders instances unless told otherwise. */
    public static StackBuilder builder() {
        return new StackBuilder();
    }

    public Kafka kafka() {
        return kafka;
    }

    public Redis redis() {
        return redis;
    }

    public String issuer() {
        return auth.variable("RESCIND_ISSUER");
    }

    /** The access token of a new login by the admin. */
    public String adminToken() {
        return auth().http().post("/login").json(admin()).send().expect(200).text("access_token");
    }

    public Credentials admin() {
        return new Credentials(auth.variable("RESCIND_ADMIN_EMAIL"), auth.variable("RESCIND_ADMIN_PASSWORD"));
    }

    /** The first instance, whose URL is the issuer. */
    public Service auth() {
        return authInstances().get(0);
    }

    public List<Service> authInstances() {
        return auth.instances();
    }

    public Service orders(int index) {
        return ordersInstances().get(index);
    }

    public List<Service> ordersInstances() {
        return orders.instances();
    }

    /** Adds an instance without waiting for it: follow with {@code awaitReady()} or {@code process().awaitExit()}. */
    public Service launchAuth(Map<String, String> overrides) {
        return auth.launch(Ports.free(), overrides);
    }

    /** As {@link #launchAuth}. */
    public Service launchOrders(Map<String, String> overrides) {
        return orders.launch(Ports.free(), overrides);
    }

    /** As {@link #launchAuth}. */
    public Service launchGateway(Map<String, String> overrides) {
        return gateways.launch(Ports.free(), overrides);
    }

    public List<Service> gateways() {
        return gateways.instances();
    }

    /** As {@link #launchAuth}: the Spring example, with the settings of the orders instances. */
    public Service launchSpring(SpringBoot version, Map<String, String> overrides) {
        return Objects.requireNonNull(spring.get(version)).launch(Ports.free(), overrides);
    }

    public List<Service> springInstances() {
        return spring.values().stream()
                .flatMap(fleet -> fleet.instances().stream())
                .toList();
    }

    /** Every child process in the order of starting. Not for a stack with containers. */
    public List<ChildProcess> processes() {
        var processes = new ArrayList<>(kafka.brokers());
        redis.nodes().forEach(node -> processes.add(node.process()));
        redis.sentinels().forEach(node -> processes.add(node.process()));
        authInstances().forEach(service -> processes.add(service.process()));
        ordersInstances().forEach(service -> processes.add(service.process()));
        gateways().forEach(service -> processes.add(service.process()));
        springInstances().forEach(service -> processes.add(service.process()));
        return processes;
    }

    @Override
    public void close() {
        teardown.run();
    }
}
