package dev.rescind.system.faults;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Faults that overlap. Those with the same target follow one another. */
record Round(List<Fault> faults) {
    boolean has(Predicate<Fault.Kind> wanted) {
        return faults.stream().map(Fault::kind).anyMatch(wanted);
    }

    boolean hits(String target) {
        return faults.stream().map(Fault::target).anyMatch(target::equals);
    }

    List<List<Fault>> byTarget() {
        return List.copyOf(faults.stream()
                .collect(Collectors.groupingBy(Fault::target, LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    /**
     * The limit that docs/reference/guarantees.md puts on the promises while the log is lost or has a deposed leader.
     */
    boolean isWithinTheLimits() {
        return !has(Fault.Kind::putsTheLogInDoubt) || !(hits(Fault.REDIS) || (hits("auth") && hits("auth-2")));
    }
}
