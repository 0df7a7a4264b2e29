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
            default -> {
                List<Link> all = node(fault).links();
                yield fault.variant() / 2 < all.size() ? List.of(all.get(fault.variant() / 2)) : all;
            }
        };
    }

    private Node node(Fault fault) {
        return rig.nodes().stream()
                .filter(node -> node.name().equals(fault.target()))
                .findFirst()
                .orElseThrow();
    }

    static <T> T pick(List<T> servers, Fault fault) {
        return servers.get(fault.variant() % servers.size());
    }
}
