package dev.rescind.system.faults;

import dev.rescind.sandbox.Kafka;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;

/** Takes records away from a topic of one partition, and says what is left. */
final class LogDamage {
    private static final long HIGH_WATERMARK = -1;

    private LogDamage() {}

    static long start(Kafka kafka, String topic) throws Exception {
        return offset(kafka, topic, OffsetSpec.earliest());
    }

    static long end(Kafka kafka, String topic) throws Exception {
        return offset(kafka, topic, OffsetSpec.latest());
    }

    static void empty(Kafka kafka, String topic) throws Exception {
        try (Admin admin = Checks.admin(kafka)) {
            admin.deleteRecords(Map.of(new TopicPartition(topic, 0), RecordsToDelete.beforeOffset(HIGH_WATERMARK)))
                    .all()
                    .get();
        }
    }

    /** The new topic stays empty until {@link Checks#takeWrites} opens it. */
    static void recreateClosedToWrites(Kafka kafka, String topic) throws Exception {
        NewTopic closed = new NewTopic(topic, 1, (short) 1)
                .configs(Map.of("max.message.bytes", "1", "message.timestamp.type", "LogAppendTime"));
        try (Admin admin = Checks.admin(kafka)) {
            admin.deleteTopics(List.of(topic)).all().get();
            admin.createTopics(List.of(closed)).all().get();
        }
    }

    private static long offset(Kafka kafka, String topic, OffsetSpec which) throws Exception {
        var partition = new TopicPartition(topic, 0);
        try (Admin admin = Checks.admin(kafka)) {
            return admin.listOffsets(Map.of(partition, which))
                    .partitionResult(partition)
                    .get()
                    .offset();
        }
    }
}
