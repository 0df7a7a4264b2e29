package dev.rescind.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;

/** One KRaft node. It has no port for a role that it does not play. */
record Broker(int id, int port, int controllerPort) {
    private static final int NO_PORT = 0;
    private static final String CLUSTER_ID = "cmVzY2luZC1zYW5kYm94IQ";
    private static final String CONFIG = "server.properties";
    private static final int HEAP_MEGABYTES = 384;
    private static final Set<String> EXTENDED =
            Set.of("listeners", "advertised.listeners", "listener.security.protocol.map");

    static Broker onFreePorts(int id) {
        return new Broker(id, Ports.free(), Ports.free());
    }

    static Broker brokerOnly(int id) {
        return new Broker(id, Ports.free(), NO_PORT);
    }

    static Broker controllerOnly(int id) {
        return new Broker(id, NO_PORT, Ports.free());
    }

    boolean isBroker() {
        return port != NO_PORT;
    }

    private boolean isController() {
        return controllerPort != NO_PORT;
    }

    /** What a broker in a container shares with one in a child process. */
    static Map<String, String> behaviour(int brokers) {
        String replicas = Integer.toString(brokers);
        String majority = Integer.toString(brokers / 2 + 1);
        var settings = new HashMap<String, String>();
        settings.put("auto.create.topics.enable", "false");
        settings.put("group.initial.rebalance.delay.ms", "0");
        settings.put("default.replication.factor", replicas);
        settings.put("min.insync.replicas", majority);
        settings.put("offsets.topic.num.partitions", "1");
        settings.put("offsets.topic.replication.factor", replicas);
        settings.put("transaction.state.log.num.partitions", "1");
        settings.put("transaction.state.log.replication.factor", replicas);
        settings.put("transaction.state.log.min.isr", majority);
        return settings;
    }

    ChildProcess launch(Workspace workspace, List<Broker> quorum, Jvm jvm, Map<String, String> extra) {
        String name = quorum.size() == 1 ? "kafka" : "kafka-" + id;
        Map<String, String> settings = settings(quorum);
        extra.forEach((key, value) ->
                settings.merge(key, value, (ours, theirs) -> EXTENDED.contains(key) ? ours + "," + theirs : theirs));
        workspace.write(name + "/" + CONFIG, asProperties(settings));
        // The JVM keeps no class data for a class path with a folder on it, but this module's own tests precede its
        // jar.
        Path own = Checkout.built(ClassData.isOpen() ? "sandbox/target/sandbox.jar" : "sandbox/target/classes");
        Path libraries = Checkout.built("sandbox/target/lib");
        List<String> command = jvm.command(
                libraries,
                HEAP_MEGABYTES,
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=warn",
                "-Dorg.slf4j.simpleLogger.log.kafka.server.KafkaRaftServer=info",
                "-Dorg.slf4j.simpleLogger.showDateTime=true",
                "-Dorg.slf4j.simpleLogger.dateTimeFormat=yyyy-MM-dd HH:mm:ss,SSS",
                "-cp",
                own + File.pathSeparator + libraries.resolve("*"),
                "dev.rescind.sandbox.BrokerMain",
                CONFIG,
                CLUSTER_ID);
        // The port opens earlier than this line, while the broker is still fenced.
        return ChildProcess.launch(
                name, workspace, command, Map.of(), process -> process.log().contains("Kafka Server started"));
    }

    private Map<String, String> settings(List<Broker> quorum) {
        Map<String, String> settings =
                behaviour((int) quorum.stream().filter(Broker::isBroker).count());
        String listeners =
                byRole("PLAINTEXT://" + Ports.address(port), "CONTROLLER://" + Ports.address(controllerPort));
        settings.put("process.roles", byRole("broker", "controller"));
        settings.put("node.id", Integer.toString(id));
        settings.put("log.dirs", "data");
        settings.put("listeners", listeners);
        settings.put("advertised.listeners", listeners);
        settings.put("listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        settings.put("controller.listener.names", "CONTROLLER");
        settings.put(
                "controller.quorum.voters",
                quorum.stream()
                        .filter(Broker::isController)
                        .map(voter -> voter.id + "@" + Ports.address(voter.controllerPort))
                        .collect(Collectors.joining(",")));
        // A killed broker can neither rejoin nor lose its partitions until its old session has run out.
        settings.put("broker.session.timeout.ms", quorum.size() == 1 ? "2000" : "4000");
        settings.put("broker.heartbeat.interval.ms", "250");
        settings.put("log.cleaner.dedupe.buffer.size", "4194304");
        settings.put("num.network.threads", "2");
        settings.put("num.io.threads", "4");
        return settings;
    }

    private String byRole(String asBroker, String asController) {
        if (isBroker() && isController()) {
            return asBroker + "," + asController;
        }
        return isBroker() ? asBroker : asController;
    }

    private static String asProperties(Map<String, String> settings) {
        var properties = new Properties();
        properties.putAll(settings);
        var text = new ByteArrayOutputStream();
        try {
            properties.store(text, "Rewritten at each start");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString(UTF_8);
    }
}
