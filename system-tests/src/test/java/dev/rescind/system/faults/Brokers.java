package dev.rescind.system.faults;

import dev.rescind.sandbox.Kafka;
import dev.rescind.sandbox.Ports;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;

/**
 * A Kafka with a link on every path. A broker tells whoever asks where to connect, by the listener that was asked, so each
 * client and each other broker has a listener of its own, which advertises its link.
 */
final class Brokers implements AutoCloseable {
    private static final int CONTROLLER = 0;
    private static final int CLUSTER_SIZE = 3;
    private static final String PLAIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    private record Path(int from, int to) {}

    private final String password = UUID.randomUUID().toString();
    private final List<Link> fromClients;
    private final Map<Path, Link> inside = new HashMap<>();
    private final Map<Integer, Map<String, String>> settings = new HashMap<>();
    private boolean secured;
    private @Nullable Kafka kafka;

    Brokers(int clients) {
        fromClients = Stream.generate(Link::new).limit(clients).toList();
    }

    Kafka startOne() {
        listenToClients(1, "PLAINTEXT");
        kafka = Kafka.startProcess(of(1));
        return kafka;
    }

    /** Three brokers and a controller. Clients log in with SASL, and have the rights in the manual and no others. */
    Kafka startSecuredCluster() throws IOException {
        secured = true;
        List<String> controllerListeners = new ArrayList<>(List.of("CONTROLLER"));
        for (int id = 1; id <= CLUSTER_SIZE; id++) {
            listenToClients(id, "SASL_PLAINTEXT");
            String name = "CONTROL" + id;
            controllerListeners.add(name);
            String controller = listen(CONTROLLER, name, "PLAINTEXT", link(id, CONTROLLER));
            add(id, "listener.security.protocol.map", name + ":PLAINTEXT");
            of(id).put("controller.listener.names", name);
            of(id).put("controller.quorum.voters", CONTROLLER + "@" + controller);
            of(id).put("inter.broker.listener.name", "FROM" + id);
            for (int from = 1; from <= CLUSTER_SIZE; from++) {
                listen(id, "FROM" + from, "PLAINTEXT", link(from, id));
            }
        }
        of(CONTROLLER).put("controller.listener.names", String.join(",", controllerListeners));
        settings.values()
                .forEach(node -> node.putAll(Map.of(
                        "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        // The brokers themselves and the harness, which use the listeners without SASL.
                        "super.users", "User:ANONYMOUS",
                        "sasl.enabled.mechanisms", "PLAIN",
                        "replica.lag.time.max.ms", "3000",
                        "num.network.threads", "1")));
        kafka = Kafka.startWithController(CLUSTER_SIZE, this::of);
        try (Admin admin = Checks.admin(kafka)) {
            KafkaOperator.answer(admin.createAcls(Acls.ofTheManual()).all());
        }
        return kafka;
    }

    List<Link> fromClients() {
        return fromClients;
    }

    /** What a service needs to come in by that link, as that user. */
    Map<String, String> clientSettings(Link link, String user) {
        Map<String, String> client = new HashMap<>(Map.of("kafka.bootstrap.servers", link.address()));
        if (secured) {
            client.put("kafka.security.protocol", "SASL_PLAINTEXT");
            client.put("kafka.sasl.mechanism", "PLAIN");
            client.put("kafka.sasl.jaas.config", PLAIN + "username=\"%s\" password=\"%s\";".formatted(user, password));
        }
        return client;
    }

    Link replication(int follower, int leader) {
        return inside.get(new Path(follower, leader));
    }

    /** All that joins the broker to the controller and to the other brokers. */
    List<Link> within(int id) {
        return inside.entrySet().stream()
                .filter(path -> path.getKey().from() == id ^ path.getKey().to() == id)
                .map(Map.Entry::getValue)
                .toList();
    }

    private void listenToClients(int id, String protocol) {
        String users = Stream.of(Acls.AUTH, Acls.ORDERS, Acls.GATEWAY)
                .map(user -> "user_%s=\"%s\"".formatted(user, password))
                .collect(Collectors.joining(" ", PLAIN, ";"));
        for (int index = 0; index < fromClients.size(); index++) {
            listen(id, "LINK" + index, protocol, fromClients.get(index));
            if (secured) {
                of(id).put("listener.name.link" + index + ".plain.sasl.jaas.config", users);
            }
        }
    }

    /** Returns the address that leads to the new listener through the link. */
    private String listen(int id, String name, String protocol, Link link) {
        int port = Ports.free();
        String address = link.leadTo(port);
        add(id, "listeners", name + "://" + Ports.HOST + ":" + port);
        add(id, "advertised.listeners", name + "://" + address);
        add(id, "listener.security.protocol.map", name + ":" + protocol);
        return address;
    }

    private Link link(int from, int to) {
        return inside.computeIfAbsent(new Path(from, to), path -> new Link());
    }

    private void add(int id, String list, String item) {
        of(id).merge(list, item, (first, second) -> first + "," + second);
    }

    private Map<String, String> of(int id) {
        return settings.computeIfAbsent(id, none -> new HashMap<>());
    }

    @Override
    public void close() {
        if (kafka != null) {
            kafka.close();
        }
        fromClients.forEach(Link::close);
        inside.values().forEach(Link::close);
    }
}
