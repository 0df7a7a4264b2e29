package dev.rescind.auth.revocation;

import dev.rescind.auth.journal.FollowerLeases;
import dev.rescind.core.shared.feed.LogPosition;
import dev.rescind.core.shared.feed.Receipt;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(name = "Instance", description = "A running service that follows the revocation log.")
public record InstanceView(
        String id,
        String service,

        @Schema(
                enumeration = {"kafka", "http", "both"},
                description = "By which paths it has reported.")
        String source,

        @Schema(description = "Whether its lease may still run.")
        boolean live,

        @Schema(description = "How many records of the log it has yet to read; 0 if it reports only over HTTP.")
        long lag,

        String lastHeardAt,
        boolean servesWhileStale) {
    static InstanceView of(InstanceLeases.Entry entry, LogPosition end) {
        Receipt receipt = entry.receipt();
        long position = receipt.log().equals(end.log()) ? receipt.position() : 0;
        return new InstanceView(
                receipt.instance(),
                serviceOf(receipt.instance()),
                "kafka",
                entry.live(),
                Math.max(0, end.offset() - position),
                spell(entry.heardAt()),
                receipt.servesWhileStale());
    }

    static InstanceView of(FollowerLeases.Entry entry) {
        return new InstanceView(
                entry.name(), serviceOf(entry.name()), "http", entry.live(), 0, spell(entry.heardAt()), false);
    }

    /** This instance in Kafka, and the same over HTTP. */
    InstanceView and(InstanceView overHttp) {
        boolean later = Instant.parse(overHttp.lastHeardAt).isAfter(Instant.parse(lastHeardAt));
        return new InstanceView(
                id,
                service,
                "both",
                live || overHttp.live,
                lag,
                later ? overHttp.lastHeardAt : lastHeardAt,
                servesWhileStale);
    }

    private static String serviceOf(String instance) {
        return instance.replaceFirst("/.*", "");
    }

    private static String spell(Instant time) {
        return time.truncatedTo(ChronoUnit.MILLIS).toString();
    }
}
