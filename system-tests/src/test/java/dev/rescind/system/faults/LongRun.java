package dev.rescind.system.faults;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/**
 * Its name keeps it out of {@code mvn verify}. The command and its properties are in docs/reference/fault-harness.md.
 */
class LongRun {
    @Test
    void promisesHoldOnClusters() throws Exception {
        run(Rig.Shape.CLUSTERS, "1,2", 170);
    }

    @Test
    void promisesHoldBehindOneRedisAddress() throws Exception {
        run(Rig.Shape.REDIS_PAIR, "4", 330);
    }

    /** A seed that fails does not stop the next. */
    private static void run(Rig.Shape shape, String seeds, int faults) throws Exception {
        List<String> named = listed("faults.kinds", "");
        Set<Fault.Kind> kinds = named.isEmpty()
                ? EnumSet.allOf(Fault.Kind.class)
                : named.stream().map(Fault.Kind::valueOf).collect(Collectors.toSet());
        try (var rig = new Rig(shape)) {
            Assertions.assertAll(listed("faults.seeds", seeds).stream()
                    .map(Long::valueOf)
                    .<Executable>map(seed -> () -> {
                        rig.heal();
                        new FaultRun(rig)
                                .assertPromisesHold(seed, kinds, Integer.getInteger("faults.count", faults), 0);
                    }));
        }
    }

    private static List<String> listed(String property, String otherwise) {
        return Stream.of(System.getProperty(property, otherwise).split(","))
                .filter(item -> !item.isEmpty())
                .toList();
    }
}
