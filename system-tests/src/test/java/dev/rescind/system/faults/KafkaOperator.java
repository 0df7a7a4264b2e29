package dev.rescind.system.faults;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Kafka;
import dev.rescind.sandbox.Wait;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitionReassignment;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.ElectionType;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;

/** What people, and their disks and networks, do to a healthy Kafka. Brokers are named by their ids, from 1. */
final class KafkaOperator implements AutoCloseable {
    private static final TopicPartition LOG = new TopicPartition(Checks.REVOCATIONS, 0);
    private static final TopicPartition RECEIPTS = new TopicPartition(Checks.RECEIPTS, 0);
    private static final Duration PUBLISHING_LIMIT = Duration.ofSeconds(15);
    private static final int LOOK_EVERY_MILLIS = 250;
    private static final int TAIL_RECORDS_A_VARIANT = 8;

    private final Rig rig;
    private final History history;
    private final Kafka kafka;
    private final Admin admin;

    KafkaOperator(Rig rig, History history) {
        this.history = history;
        this.rig = rig;
        this.kafka = rig.stack().kafka();
        this.admin = Checks.admin(kafka);
    }

    /** All of it, or in one variant of three the older half, as a spell of short retention does. */
    String emptyTopic(Fault fault) {
        long start = offset(OffsetSpec.earliest());
        long end = offset(OffsetSpec.latest());
        long newStart = fault.variant() % 3 == 0 ? (start + end) / 2 : end;
        answer(admin.deleteRecords(Map.of(LOG, RecordsToDelete.beforeOffset(newStart)))
                .all());
        return (newStart - start) + " of " + (end - start) + " records";
    }

    String recreateTopic() {
        long records = offset(OffsetSpec.latest()) - offset(OffsetSpec.earliest());
        try {
            Checks.deleteTopic(kafka, LOG.topic());
        } catch (Exception e) {
            throw new IllegalStateException("The log did not come back", e);
        }
        return records + " records";
    }

    /** The leader, or in odd variants a follower. The other two still have the records. */
    String loseOneTail(Fault fault) {
        int leader = leader(admin, LOG);
        return loseTail(fault, List.of(broker(fault.isOddVariant() ? after(leader) : leader)));
    }

    String loseEveryTail(Fault fault) {
        return loseTail(fault, kafka.brokers());
    }

    String restartBrokers() {
        for (ChildProcess broker : kafka.brokers()) {
            broker.restart();
            awaitInSync();
        }
        return "each in turn";
    }

    /** It keeps its heartbeat, so writes wait for it until the leader counts it out. */
    String stallFollower(Fault fault) {
        int leader = leader(admin, LOG);
        Link link = rig.brokers().replication(after(leader), leader);
        fault.lasting(link::cut, () -> {
            Checks.pause(fault.lengthMillis());
            link.reset();
        });
        return "broker " + after(leader) + " behind " + leader;
    }

    /** It loses the controller and the other brokers but not its clients, and so never learns that it is deposed. */
    Fault.Blow prepareDeposing(Fault fault) {
        int old = leader(admin, LOG);
        // An instance that cannot write receipts stops serving anyway, which would hide what is to be tried.
        lead(RECEIPTS, after(old));
        return () -> depose(old, fault);
    }

    private String depose(int old, Fault fault) {
        List<Link> links = rig.brokers().within(old);
        links.forEach(Link::cut);
        try {
            Checks.eventually("another broker leads", () -> {
                Checks.pause(LOOK_EVERY_MILLIS);
                // A new client each time, since an old one may keep asking the deposed broker.
                try (Admin fresh = Admin.create(
                        Map.of("bootstrap.servers", kafka.bootstrapServers().split(",")[after(old) - 1]))) {
                    return leader(fresh, LOG) != old;
                }
            });
            long deposed = history.now();
            boolean published = Wait.until(PUBLISHING_LIMIT, () -> {
                Checks.pause(LOOK_EVERY_MILLIS);
                return history.all(Event.Revoking.class)
                        .anyMatch(
                                call -> call.begun() > deposed && call.outcome().isInTheLog());
            });
            Checks.pause(Rig.STALENESS.toMillis() + fault.lengthMillis());
            return "broker " + old + (published ? "" : "; nothing was published meanwhile");
        } finally {
            links.forEach(Link::reset);
        }
    }

    private void lead(TopicPartition partition, int id) {
        var replicas = new NewPartitionReassignment(List.of(id, after(id), after(after(id))));
        answer(admin.alterPartitionReassignments(Map.of(partition, Optional.of(replicas)))
                .all());
        Checks.eventually("broker " + id + " leads " + partition, () -> {
            answer(admin.electLeaders(ElectionType.PREFERRED, Set.of(partition)).partitions());
            return leader(admin, partition) == id;
        });
    }

    /** Until every partition has a leader and all its replicas. */
    void awaitInSync() {
        Checks.eventually("every replica is in sync", () -> {
            try {
                return admin.describeTopics(admin.listTopics().names().get()).allTopicNames().get().values().stream()
                        .flatMap(topic -> topic.partitions().stream())
                        .allMatch(partition -> partition.leader() != null
                                && partition.isr().size() == kafka.brokers().size());
            } catch (ExecutionException e) {
                return false;
            }
        });
    }

    private String loseTail(Fault fault, List<ChildProcess> brokers) {
        long from = Math.max(
                offset(OffsetSpec.earliest()),
                offset(OffsetSpec.latest()) - 1 - (long) fault.variant() * TAIL_RECORDS_A_VARIANT);
        // All at one moment, or the last to die would lead on its own for a while.
        brokers.forEach(ChildProcess::freeze);
        brokers.forEach(ChildProcess::kill);
        List<String> lost = brokers.stream()
                .map(broker -> new LogFiles(broker, LOG.topic()).cutFrom(from) + " records of " + broker.name())
                .toList();
        brokers.forEach(ChildProcess::relaunch);
        return lost.toString();
    }

    private long offset(OffsetSpec which) {
        return answer(admin.listOffsets(Map.of(LOG, which)).partitionResult(LOG))
                .offset();
    }

    private static int leader(Admin client, TopicPartition partition) {
        TopicDescription topic = answer(
                        client.describeTopics(List.of(partition.topic())).allTopicNames())
                .get(partition.topic());
        return topic.partitions().get(partition.partition()).leader().id();
    }

    private int after(int id) {
        return id % kafka.brokers().size() + 1;
    }

    private ChildProcess broker(int id) {
        return kafka.brokers().get(id - 1);
    }

    static <T> T answer(KafkaFuture<T> call) {
        try {
            return call.get(Checks.PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        admin.close();
    }
}
