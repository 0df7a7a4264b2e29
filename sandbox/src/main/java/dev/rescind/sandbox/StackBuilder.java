package dev.rescind.sandbox;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Describes a stack and starts it. Settings may be named as variables or as properties. */
public final class StackBuilder {
    private static final String AUTH_MODULE = "auth-service";
    private static final String ORDERS_MODULE = "examples/orders";

    private final Map<String, String> authOverrides = new HashMap<>();
    private final Map<String, String> ordersOverrides = new HashMap<>();
    private int authInstances = 1;
    private int ordersInstances = 2;
    private boolean gateway;
    private boolean withExample = true;
    private boolean childProcesses;
    private Jvm jvm = Jvm.QUICK_START;
    private Consumer<String> progress = line -> {};
    private @Nullable Consumer<MailCatcher.Mail> mailReader;
    private @Nullable Kafka sharedKafka;
    private @Nullable Redis sharedRedis;
    private @Nullable Workspace givenWorkspace;
    private @Nullable PortPlan fixedPorts;

    StackBuilder() {}

    public StackBuilder authInstances(int count) {
        authInstances = count;
        return this;
    }

    public StackBuilder ordersInstances(int count) {
        ordersInstances = count;
        return this;
    }

    /** Leaves out the orders example altogether: its instances, its topics and its client. */
    public StackBuilder withoutExample() {
        withExample = false;
        return ordersInstances(0);
    }

    /** Starts the gateway too, with the settings of the orders instances. */
    public StackBuilder gateway() {
        gateway = true;
        return this;
    }

    /** Gives the auth-services a mail server, which hands each mail to the reader. */
    public StackBuilder mail(Consumer<MailCatcher.Mail> reader) {
        mailReader = reader;
        return this;
    }

    /** For every service. An empty value unsets the variable. */
    public StackBuilder environment(String name, String value) {
        return authEnvironment(name, value).ordersEnvironment(name, value);
    }

    public StackBuilder authEnvironment(String name, String value) {
        authOverrides.put(Service.variable(name), value);
        return this;
    }

    public StackBuilder ordersEnvironment(String name, String value) {
        ordersOverrides.put(Service.variable(name), value);
        return this;
    }

    /** Uses a running Kafka, and leaves it running. */
    public StackBuilder kafka(Kafka running) {
        sharedKafka = running;
        return this;
    }

    /** Uses a running Redis, and leaves it running. Stacks that share one share its master key and admin. */
    public StackBuilder redis(Redis running) {
        sharedRedis = running;
        return this;
    }

    /** Uses no containers even in a run that asks for them, so that Kafka and Redis can be killed and frozen. */
    public StackBuilder childProcesses() {
        childProcesses = true;
        return this;
    }

    /** Keeps data and logs there, which takes child processes. The caller closes it. */
    public StackBuilder workspace(Workspace workspace) {
        givenWorkspace = workspace;
        return childProcesses();
    }

    /** Uses fixed ports from this one on, which takes child processes. */
    public StackBuilder portBase(int base) {
        fixedPorts = PortPlan.from(base);
        return childProcesses();
    }

    public StackBuilder jvm(Jvm tuning) {
        jvm = tuning;
        return this;
    }

    /** Hears of each step as it begins. */
    public StackBuilder progress(Consumer<String> listener) {
        progress = listener;
        return this;
    }

    /** Returns once everything is ready, and leaves nothing running if it fails. */
    public Stack start() {
        PortPlan ports = fixedPorts != null ? fixedPorts : PortPlan.free();
        ports.requireFree();
        if (authInstances > 0) {
            Service.jar(AUTH_MODULE);
        }
        if (ordersInstances > 0) {
            Service.jar(ORDERS_MODULE);
        }
        return Teardown.guard(teardown -> assemble(ports, teardown));
    }

    private Stack assemble(PortPlan ports, Teardown teardown) {
        Workspace workspace = givenWorkspace != null ? givenWorkspace : teardown.temporaryWorkspace("stack");
        boolean containers = !childProcesses && (sharedKafka == null || sharedRedis == null) && DockerEngine.isUsable();
        Redis redis = sharedRedis;
        if (redis == null) {
            progress.accept("Starting Redis");
            redis = containers ? Redis.start() : Redis.startIn(workspace, ports.redis());
            teardown.add(redis::close);
        }
        Kafka kafka = sharedKafka;
        if (kafka == null) {
            progress.accept("Starting Kafka");
            var broker = new Broker(1, ports.kafka(), ports.kafkaController());
            kafka = containers ? Kafka.start() : Kafka.startIn(workspace, broker, jvm);
            teardown.add(kafka::close);
        }
        Map<String, String> common = Map.of(
                "RESCIND_ISSUER", Service.urlAt(ports.auth()), "KAFKA_BOOTSTRAP_SERVERS", kafka.bootstrapServers());

        progress.accept("Starting the auth-service");
        var auth = new Fleet(
                AUTH_MODULE,
                number -> number == 1 ? "auth" : "auth-" + number,
                workspace,
                jvm,
                authVariables(common, redis, catchMail(workspace, teardown)),
                teardown);
        for (int index = 0; index < authInstances; index++) {
            auth.launch(index == 0 ? ports.auth() : Ports.free(), Map.of());
        }
        auth.instances().forEach(Service::awaitReady);

        // Only now, since the auth-service creates the topics that these read.
        if (ordersInstances > 0) {
            progress.accept("Starting the orders instances");
        }
        if (withExample) {
            NewTopics.create(kafka.bootstrapServers(), "orders", "orders.fulfilled", "orders.denied");
        }
        Map<String, String> serviceVariables = ordersVariables(common, auth, redis, ports);
        var orders = new Fleet(ORDERS_MODULE, number -> "orders-" + number, workspace, jvm, serviceVariables, teardown);
        for (int index = 0; index < ordersInstances; index++) {
            orders.launch(ports.ordersPort(index), Map.of());
        }
        var gatewayVariables = new HashMap<>(common);
        gatewayVariables.putAll(clientVariables(ServiceClient.GATEWAY, auth, redis));
        gatewayVariables.putAll(ordersOverrides);
        gatewayVariables.keySet().removeIf(name -> name.startsWith("RESCIND_SAML_"));
        var gateways = new Fleet(
                "gateway",
                number -> number == 1 ? "gateway" : "gateway-" + number,
                workspace,
                jvm,
                gatewayVariables,
                teardown);
        if (gateway) {
            progress.accept("Starting the gateway");
            gateways.launch(ports.gateway(), Map.of()).awaitReady();
        }
        orders.instances().forEach(Service::awaitReady);
        return new Stack(
                kafka, redis, auth, orders, gateways, springFleets(serviceVariables, workspace, teardown), teardown);
    }

    private Map<SpringBoot, Fleet> springFleets(Map<String, String> ofOrders, Workspace workspace, Teardown teardown) {
        var variables = new HashMap<>(ofOrders);
        variables.keySet().removeIf(name -> name.startsWith("RESCIND_SAML_"));
        var fleets = new EnumMap<SpringBoot, Fleet>(SpringBoot.class);
        for (SpringBoot version : SpringBoot.values()) {
            String name = version == SpringBoot.V3 ? "spring3-" : "spring-";
            fleets.put(
                    version, new Fleet(version.module(), number -> name + number, workspace, jvm, variables, teardown));
        }
        return fleets;
    }

    private Map<String, String> catchMail(Workspace workspace, Teardown teardown) {
        if (mailReader == null) {
            return Map.of();
        }
        int port = Ports.free();
        var catcher = new MailCatcher(port, workspace, mailReader);
        teardown.add(catcher::close);
        return MailCatcher.variables(port);
    }

    private Map<String, String> authVariables(Map<String, String> common, Redis redis, Map<String, String> mail) {
        var variables = new HashMap<>(common);
        variables.putAll(mail);
        redis.settings().forEach((setting, value) -> variables.put(Service.variable(setting), value));
        // Kept with the Redis, whose contents are of no use under other secrets.
        variables.put("RESCIND_MASTER_KEY", Secrets.kept(redis.workspace(), "master-key"));
        variables.put("RESCIND_ADMIN_PASSWORD", Secrets.kept(redis.workspace(), "admin-password"));
        variables.put("RESCIND_ADMIN_EMAIL", "admin@example.org");
        variables.put("RESCIND_SIGNUP_ENABLED", "true");
        variables.putAll(authOverrides);
        return variables;
    }

    private Map<String, String> ordersVariables(Map<String, String> common, Fleet auth, Redis redis, PortPlan ports) {
        var variables = new HashMap<>(common);
        variables.put(
                "RESCIND_SAML_RECIPIENTS",
                ports.orders().stream().map(Service::urlAt).collect(Collectors.joining(",")));
        variables.putAll(clientVariables(ServiceClient.ORDERS, auth, redis));
        variables.putAll(ordersOverrides);
        return variables;
    }

    private Map<String, String> clientVariables(ServiceClient client, Fleet auth, Redis redis) {
        var admin = new Credentials(auth.variable("RESCIND_ADMIN_EMAIL"), auth.variable("RESCIND_ADMIN_PASSWORD"));
        // Without an admin to register it, a service still starts, and answers an order with 503.
        String key = authInstances == 0 || admin.email().isEmpty() || !withExample
                ? "unregistered"
                : client.key(auth, admin, redis.workspace());
        return Map.of("RESCIND_CLIENT_ID", client.id(), "RESCIND_CLIENT_KEY", key);
    }
}
