package dev.rescind.system.faults;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Kafka;
import dev.rescind.sandbox.Redis;
import dev.rescind.sandbox.RedisNode;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.SpringBoot;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.StackBuilder;
import dev.rescind.system.SharedStack;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Two auth-services, two orders instances and a Spring service, each of which can be cut off on its own. In the long
 * run's shapes, the second orders instance follows both paths, and the Spring service only the feed over HTTP.
 */
final class Rig implements AutoCloseable {
    static final Duration STALENESS = Duration.ofSeconds(2);

    /** The bound of an instance that follows the feed over HTTP, and the longest lease that the auth-services give. */
    static final Duration FEED_LEASE = Duration.ofSeconds(4);

    static final int FEED_INSTANCES_PER_CLIENT = 4;
    static final int EVENTS_PER_SHARD = 20;

    /** One for each instance, and one for a guest. */
    private static final int KAFKA_LINKS = 6;

    private static final Duration START_LIMIT = Duration.ofMinutes(2);
    private static final int READINESS_GAP_MILLIS = 150;

    enum Shape {
        /** One broker and one Redis. */
        SINGLE_SERVERS,
        /** One broker, and a Redis with a replica behind one address. */
        REDIS_PAIR,
        /** Three brokers that enforce ACLs, and a Redis Cluster with replicas, to which no link leads. */
        CLUSTERS
    }

    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private final Shape shape;
    private final Brokers brokers;
    private final List<Link> toRedis;
    private final Link toKeys;
    private final List<Link> toFeed = new CopyOnWriteArrayList<>();
    private final Stack stack;
    private final List<Node> auths;
    private final List<Node> orders;
    private final Node spring;

    Rig() throws Exception {
        this(Shape.SINGLE_SERVERS);
    }

    Rig(Shape shape) throws Exception {
        this.shape = shape;
        try {
            Redis redis = own(
                    switch (shape) {
                        case SINGLE_SERVERS -> Redis.startProcess();
                        case REDIS_PAIR -> Redis.startWithReplica();
                        case CLUSTERS -> Redis.startClusterWithReplicas();
                    });
            brokers = own(new Brokers(KAFKA_LINKS));
            Kafka kafka = shape == Shape.CLUSTERS ? brokers.startSecuredCluster() : brokers.startOne();
            toRedis = Stream.generate(() -> own(new Link(redis.primary().port())))
                    .limit(redis.isCluster() ? 0 : 2)
                    .toList();
            stack = own(builder().kafka(kafka).redis(redis).start());
            auths = List.of(
                    new Node(stack.auth(), authLinks(0)), new Node(stack.launchAuth(authSettings(1)), authLinks(1)));
            toKeys = own(new Link(stack.auth().port()));
            orders = List.of(
                    launch(stack::launchOrders, toKafka().get(2), Acls.ORDERS, Source.KAFKA, Map.of()),
                    launch(
                            stack::launchOrders,
                            toKafka().get(3),
                            Acls.ORDERS,
                            hasEverySource() ? Source.BOTH : Source.KAFKA,
                            Map.of()));
            spring = launchSpring(toKafka().get(4), hasEverySource() ? Source.HTTP : Source.KAFKA);
            awaitReady();
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    Shape shape() {
        return shape;
    }

    /** The tests on single servers expect every service to need Kafka, and launch guests that do not. */
    boolean hasEverySource() {
        return shape != Shape.SINGLE_SERVERS;
    }

    Stack stack() {
        return stack;
    }

    Brokers brokers() {
        return brokers;
    }

    List<Node> auths() {
        return auths;
    }

    List<Node> orders() {
        return orders;
    }

    /** The resource services: the orders instances and the Spring service. */
    List<Node> services() {
        return Stream.concat(orders.stream(), Stream.of(spring)).toList();
    }

    List<Node> nodes() {
        return Stream.concat(auths.stream(), services().stream()).toList();
    }

    List<Link> toKafka() {
        return brokers.fromClients();
    }

    /** The way to Kafka of every further instance. */
    Link toGuests() {
        return toKafka().get(KAFKA_LINKS - 1);
    }

    List<Link> toRedis() {
        return toRedis;
    }

    /** Turns the JWKS and feed URLs of the other instances to that auth-service, as a load balancer would. */
    void serveKeysFrom(Node auth) {
        toKeys.switchTo(auth.service().port());
    }

    /** A further orders instance, not yet ready, which the caller stops. */
    Node launchGuest(Map<String, String> settings) {
        return launch(stack::launchOrders, toGuests(), Acls.ORDERS, Source.KAFKA, settings);
    }

    /** As {@link #launchGuest}, and quicker to start. */
    Node launchGateway(Source source) {
        return launch(stack::launchGateway, toGuests(), Acls.GATEWAY, source, Map.of());
    }

    Node launchSpring(Link toKafka, Source source) {
        return launch(settings -> stack.launchSpring(SpringBoot.V4, settings), toKafka, Acls.ORDERS, source, Map.of());
    }

    /** Undoes whatever a test left frozen, cut off or dead. */
    void heal() {
        toKafka().forEach(Link::reset);
        toRedis.forEach(Link::reset);
        toFeed.forEach(Link::reset);
        serveKeysFrom(auths.get(0));
        Stream.concat(servers(), nodes().stream().map(Node::process)).forEach(process -> {
            if (process.isAlive()) {
                process.thaw();
            } else {
                process.relaunch();
            }
        });
        awaitReady();
    }

    void awaitReady() {
        servers().forEach(ChildProcess::awaitReady);
        for (Node node : nodes()) {
            node.process().awaitThat("ready", START_LIMIT, () -> {
                boolean ready = node.service().isReady();
                // Asked more often, an instance spends its time on logging that it is not.
                Checks.pause(ready ? 0 : READINESS_GAP_MILLIS);
                return ready;
            });
        }
        Checks.eventually("Redis has its primaries and their replicas", this::isRedisWhole);
        // An auth-service is ready while stale, to take logouts.
        for (Node auth : auths) {
            auth.process()
                    .awaitThat(
                            "caught up",
                            Checks.PATIENCE,
                            () -> !auth.health("rescind-view").path("stale").asBoolean());
        }
    }

    private boolean isRedisWhole() {
        Redis redis = stack.redis();
        return shape == Shape.SINGLE_SERVERS
                || ((!redis.isCluster() || new RedisCluster(redis).isWhole())
                        && redis.nodes().stream()
                                .allMatch(node -> node.isPrimary()
                                        ? node.says("state=online", "INFO", "replication")
                                        : node.isFollowing()));
    }

    private Stream<ChildProcess> servers() {
        return Stream.concat(
                stack.kafka().brokers().stream(), stack.redis().nodes().stream().map(RedisNode::process));
    }

    private StackBuilder builder() {
        StackBuilder builder = SharedStack.builder()
                .ordersInstances(0)
                .environment("rescind.max-staleness", STALENESS.toSeconds() + "s")
                .authEnvironment("rescind.enforcement.timeout", "1s")
                .authEnvironment("rescind.limits.feed-lease", FEED_LEASE.toSeconds() + "s")
                .authEnvironment(
                        "rescind.limits.feed-instances-per-client", Integer.toString(FEED_INSTANCES_PER_CLIENT))
                .authEnvironment("rescind.store.events-per-shard", Integer.toString(EVENTS_PER_SHARD))
                .authEnvironment("rescind.signing.algorithm", "ES256")
                // So that nothing but a revocation explains a 401.
                .authEnvironment("rescind.access-token.lifetime", "1d");
        if (shape != Shape.SINGLE_SERVERS) {
            builder.authEnvironment("rescind.store.wait-for-replicas", "1");
        }
        authSettings(0).forEach(builder::authEnvironment);
        return builder;
    }

    private Map<String, String> authSettings(int index) {
        Map<String, String> settings = brokers.clientSettings(toKafka().get(index), Acls.AUTH);
        if (!toRedis.isEmpty()) {
            settings.put("quarkus.redis.hosts", "redis://" + toRedis.get(index).address());
        }
        return settings;
    }

    private List<Link> authLinks(int index) {
        return toRedis.isEmpty()
                ? List.of(toKafka().get(index))
                : List.of(toKafka().get(index), toRedis.get(index));
    }

    private Node launch(
            Function<Map<String, String>, Service> launcher,
            Link toKafka,
            String user,
            Source source,
            Map<String, String> more) {
        List<Link> links = new ArrayList<>();
        Map<String, String> settings = new HashMap<>(Map.of("kafka.bootstrap.servers", ""));
        if (source != Source.HTTP) {
            links.add(toKafka);
            settings.putAll(brokers.clientSettings(toKafka, user));
        }
        Link feed = source == Source.KAFKA ? toKeys : own(new Link(toKeys.port()));
        if (source != Source.KAFKA) {
            links.add(feed);
            toFeed.add(feed);
            settings.put("rescind.max-staleness", FEED_LEASE.toSeconds() + "s");
        }
        settings.put("rescind.feed.source", source.setting());
        settings.put("rescind.feed.url", "http://" + feed.address() + "/feed");
        settings.put("rescind.jwks-url", "http://" + toKeys.address() + "/.well-known/jwks.json");
        settings.putAll(more);
        return new Node(launcher.apply(settings), links, source);
    }

    private synchronized <T extends AutoCloseable> T own(T resource) {
        started.push(resource);
        return resource;
    }

    @Override
    public void close() throws Exception {
        while (!started.isEmpty()) {
            started.pop().close();
        }
    }
}
