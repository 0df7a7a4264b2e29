package dev.rescind.system.faults;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Says which of its two paths a fault may have taken from the instance that follows both, and for how long. */
record Impairments(String instance, String servingAuth, long healedAt) {
    /** A call that hangs takes 3 s to fail. After a move of Redis, the feed pauses for 3 s while Kafka is away. */
    private static final long HTTP_RECOVERY = Duration.ofSeconds(5).toNanos();

    /** An instance whose lease has ended waits up to 5 s for the log to be verified, after such a call. */
    private static final long KAFKA_RECOVERY = Duration.ofSeconds(8).toNanos();

    Stream<Event.Impaired> of(Event.Inflicted event) {
        long over = isOverAtItsEnd(event.fault()) ? event.ended() : healedAt;
        return paths(event.fault()).stream()
                .map(path -> new Event.Impaired(
                        event.begun(), over + (path == Source.KAFKA ? KAFKA_RECOVERY : HTTP_RECOVERY), path));
    }

    /** Any other may need a restart, an election or, if Redis has lost data, the end of an outage of Kafka. */
    private static boolean isOverAtItsEnd(Fault fault) {
        return switch (fault.kind()) {
            case CUT, FAIL_OVER, MOVE_SLOTS -> true;
            case FREEZE ->
                !fault.target().equals(Fault.REDIS) && !fault.target().equals(Fault.KAFKA);
            default -> false;
        };
    }

    private List<Source> paths(Fault fault) {
        List<Source> both = List.of(Source.KAFKA, Source.HTTP);
        if (fault.target().equals(instance)) {
            return fault.kind() == Fault.Kind.CUT ? Outages.some(both, fault) : both;
        }
        if (fault.target().equals(Fault.KAFKA)) {
            return List.of(Source.KAFKA);
        }
        boolean store = fault.target().equals(Fault.REDIS) && fault.kind() != Fault.Kind.STOP_REPLICAS;
        return store || fault.target().equals(servingAuth) ? List.of(Source.HTTP) : List.of();
    }
}
