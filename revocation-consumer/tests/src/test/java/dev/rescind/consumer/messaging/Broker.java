package dev.rescind.consumer.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.sandbox.Kafka;
import dev.rescind.sandbox.Wait;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** The shop's topics as an outsider sees them. */
final class Broker implements AutoCloseable {
    private final Admin admin;
    private final KafkaProducer<byte[], byte[]> producer;
    private final KafkaConsumer<byte[], byte[]> consumer;

    Broker(Kafka kafka, Admin admin) {
        Map<String, Object> settings =
                Map.of("bootstrap.servers", kafka.bootstrapServers(), "fetch.max.wait.ms", 20, "linger.ms", 0);
        this.admin = admin;
        producer = new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
        consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    static String header(ConsumerRecord<?, ?> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }

    /** One denied topic is left for the library to make. */
    void create(List<String> topics) throws Exception {
        admin.createTopics(Stream.concat(
                                topics.stream().flatMap(name -> Stream.of(name, name + ".denied")),
                                Stream.of("dead-letter-topic-parcels"))
                        .filter(name -> !name.equals("scoped.denied"))
                        .map(name -> new NewTopic(name, name.equals("concurrent") ? 2 : 1, (short) 1))
                        .toList())
                .all()
                .get();
    }

    void configure(String topic, String name, String value) throws Exception {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        admin.incrementalAlterConfigs(Map.of(
                        resource, List.of(new AlterConfigOp(new ConfigEntry(name, value), AlterConfigOp.OpType.SET))))
                .all()
                .get();
        await().until(() -> admin.describeConfigs(List.of(resource))
                .all()
                .get()
                .get(resource)
                .get(name)
                .value()
                .equals(value));
    }

    RecordMetadata write(ProducerRecord<byte[], byte[]> record) throws Exception {
        return producer.send(record).get();
    }

    /** Whether the channel's group has committed past the record. */
    boolean committed(RecordMetadata record) throws Exception {
        OffsetAndMetadata next = admin.listConsumerGroupOffsets(record.topic())
                .partitionsToOffsetAndMetadata()
                .get()
                .get(new TopicPartition(record.topic(), record.partition()));
        return next != null && next.offset() > record.offset();
    }

    ConsumerRecord<byte[], byte[]> denied(RecordMetadata record) {
        String source = record.partition() + "@" + record.offset();
        return awaitOne(
                record.topic() + ".denied",
                found -> header(found, "rescind-denied-source").equals(source));
    }

    String deniedAs(RecordMetadata record) {
        return header(denied(record), "rescind-denied");
    }

    ConsumerRecord<byte[], byte[]> awaitOne(String topic, Predicate<ConsumerRecord<byte[], byte[]>> wanted) {
        return await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(20))
                .atMost(ShopFixture.LIMIT)
                .until(() -> read(topic).stream().filter(wanted).findFirst(), Optional::isPresent)
                .orElseThrow();
    }

    List<ConsumerRecord<byte[], byte[]>> read(String topic) {
        List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                .map(part -> new TopicPartition(topic, part.partition()))
                .toList();
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        if (!partitions.isEmpty()) {
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            long count = consumer.endOffsets(partitions).values().stream()
                    .mapToLong(end -> end)
                    .sum();
            assertThat(Wait.until(ShopFixture.LIMIT, () -> {
                        consumer.poll(Duration.ofMillis(25)).forEach(records::add);
                        return records.size() >= count;
                    }))
                    .isTrue();
        }
        return records;
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        consumer.close();
    }
}
