package dev.rescind.system.faults;

import dev.rescind.sandbox.ChildProcess;
import java.util.List;

/** Kills, freezes and cuts. */
record Outages(Rig rig) {
    String kill(Fault fault) {
        ChildProcess process = process(fault);
        fault.lasting(process::kill, process::relaunch);
        return process.name();
    }

    String freeze(Fault fault) {
        ChildProcess process = process(fault);
        fault.lasting(process::freeze, process::thaw);
        return process.name();
    }

    /** Clients still reach an instance that is cut off, which is what makes it dangerous. */
    String cut(Fault fault) {
        List<Link> links = links(fault);
        fault.lasting(
                () -> links.forEach(Link::cut), () -> links.forEach(fault.isOddVariant() ? Link::reset : Link::resume));
        return fault.isOddVariant() ? "bytes lost" : "bytes late";
    }

    /** Every broker is frozen, or in two variants of three every way to them is cut. */
    String loseKafka(Fault fault) {
        if (fault.variant() % 3 != 0) {
            return cut(fault);
        }
        List<ChildProcess> brokers = rig.stack().kafka().brokers();
        fault.lasting(() -> brokers.forEach(ChildProcess::freeze), () -> brokers.forEach(ChildProcess::thaw));
        return "brokers frozen";
    }

    private ChildProcess process(Fault fault) {
        return switch (fault.target()) {
            case Fault.KAFKA -> pick(rig.stack().kafka().brokers(), fault);
            case Fault.REDIS -> pick(rig.stack().redis().nodes(), fault).process();
            default -> node(fault).process();
        };
    }

    private List<Link> links(Fault fault) {
        return switch (fault.target()) {
            case Fault.KAFKA -> rig.toKafka();
            case Fault.REDIS -> rig.toRedis();
            default -> some(node(fault).links(), fault);
        };
    }

    private Node node(Fault fault) {
        return rig.nodes().stream()
                .filter(node -> node.name().equals(fault.target()))
                .findFirst()
                .orElseThrow();
    }

    /** One of an instance's ways, or all of them. */
    static <T> List<T> some(List<T> ways, Fault fault) {
        return fault.variant() / 2 < ways.size() ? List.of(ways.get(fault.variant() / 2)) : ways;
    }

    static <T> T pick(List<T> servers, Fault fault) {
        return servers.get(fault.variant() % servers.size());
    }
}
