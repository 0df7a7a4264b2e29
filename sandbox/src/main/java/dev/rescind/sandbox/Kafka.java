package dev.rescind.sandbox;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A running Kafka that creates no topic by itself. */
public final class Kafka implements AutoCloseable {
    private final String bootstrapServers;
    private final List<ChildProcess> brokers;
    private final Teardown teardown;

    private Kafka(String bootstrapServers, List<ChildProcess> brokers, Teardown teardown) {
        this.bootstrapServers = bootstrapServers;
        this.brokers = brokers;
        this.teardown = teardown;
    }

    /** One broker: a container if the run asks for containers, else a child process. */
    public static Kafka start() {
        return DockerEngine.isUsable()
                ? Teardown.guard(teardown -> new Kafka(Containers.kafka(teardown), List.of(), teardown))
                : startProcess();
    }

    public static Kafka startProcess() {
        return startProcess(Map.of());
    }

    /** The properties replace the sandbox's, except that listeners and their protocol map are added to. */
    public static Kafka startProcess(Map<String, String> properties) {
        return startCluster(1, properties);
    }

    /** Three brokers, with replication 3 and two in-sync replicas by default. */
    public static Kafka startCluster(Map<String, String> properties) {
        return startCluster(3, properties);
    }

    /** Each broker is also a controller, so a majority of them must run. */
    public static Kafka startCluster(int brokers, Map<String, String> properties) {
        return startTemporary(
                IntStream.rangeClosed(1, brokers).mapToObj(Broker::onFreePorts).toList(), id -> properties);
    }

    /** Brokers from id 1 on, and one controller with id 0 in a process of its own. Each id has its own properties. */
    public static Kafka startWithController(int brokers, IntFunction<Map<String, String>> properties) {
        return startTemporary(
                IntStream.rangeClosed(0, brokers)
                        .mapToObj(id -> id == 0 ? Broker.controllerOnly(id) : Broker.brokerOnly(id))
                        .toList(),
                properties);
    }

    static Kafka startIn(Workspace workspace, Broker broker, Jvm jvm) {
        return Teardown.guard(teardown -> run(teardown, workspace, List.of(broker), jvm, id -> Map.of()));
    }

    private static Kafka startTemporary(List<Broker> quorum, IntFunction<Map<String, String>> properties) {
        return Teardown.guard(
                teardown -> run(teardown, teardown.temporaryWorkspace("kafka"), quorum, Jvm.QUICK_START, properties));
    }

    private static Kafka run(
            Teardown teardown,
            Workspace workspace,
            List<Broker> quorum,
            Jvm jvm,
            IntFunction<Map<String, String>> properties) {
        var brokers = new ArrayList<ChildProcess>();
        var servers = new StringJoiner(",");
        for (Broker node : quorum) {
            ChildProcess process =
                    teardown.own(node.launch(workspace, quorum, jvm, properties.apply(node.id())), workspace);
            if (node.isBroker()) {
                brokers.add(process);
                servers.add(Ports.address(node.port()));
            }
        }
        // A broker is ready only once a controller has let it in.
        brokers.forEach(ChildProcess::awaitReady);
        return new Kafka(servers.toString(), List.copyOf(brokers), teardown);
    }

    public String bootstrapServers() {
        return bootstrapServers;
    }

    /** In order of node id, which counts from 1. Empty for a container. */
    public List<ChildProcess> brokers() {
        return brokers;
    }

    /** The first broker. */
    public ChildProcess process() {
        if (brokers.isEmpty()) {
            throw new SandboxException("This Kafka is a container. Ask for a child process to kill or freeze it");
        }
        return brokers.get(0);
    }

    @Override
    public void close() {
        teardown.run();
    }
}
