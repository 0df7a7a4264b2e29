package dev.rescind.spring.internal.kafka;

import dev.rescind.core.shared.channel.Channel;
import dev.rescind.core.shared.channel.DeniedTopic;
import dev.rescind.core.shared.channel.Unacknowledged;
import dev.rescind.core.shared.proof.RecordCheck;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** Opens the channels that this application reads, knows their stalls, and closes them. */
final class IncomingChannels implements AutoCloseable {
    private final RecordCheck check;
    private final ChannelMeters meters;
    private final List<IncomingChannel> open = new CopyOnWriteArrayList<>();
    private final Map<String, Unacknowledged> unacknowledged = new ConcurrentHashMap<>();

    IncomingChannels(RecordCheck check, ChannelMeters meters) {
        this.check = check;
        this.meters = meters;
    }

    /** {@code connection} is the consumer's, which may be to another cluster than the one with the revocation log. */
    IncomingChannel open(Channel channel, Map<String, Object> connection) {
        IncomingChannel opened = new IncomingChannel(
                channel,
                check,
                new DeniedTopic(channel.name(), connection, denial -> meters.denials(channel.name(), denial)),
                unacknowledged.computeIfAbsent(channel.name(), name -> {
                    Unacknowledged records = new Unacknowledged(channel.stallLimit());
                    meters.watch(name, records);
                    return records;
                }));
        open.add(opened);
        return opened;
    }

    /** Of the record that has waited longest, for each channel in which one has waited too long. */
    Map<String, Object> stalls() {
        Map<String, Object> details = new TreeMap<>();
        unacknowledged.forEach(
                (name, records) -> records.longestStall().ifPresent(record -> details.putAll(record.details(name))));
        return details;
    }

    @Override
    public void close() {
        open.forEach(IncomingChannel::close);
    }
}
