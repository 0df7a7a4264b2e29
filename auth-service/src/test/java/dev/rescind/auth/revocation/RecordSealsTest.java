package dev.rescind.auth.revocation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.auth.settings.TestSettings;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

class RecordSealsTest {
    private static final String VALUE = "{\"id\":\"a\",\"until\":1}";

    private final RecordSeals seals = new RecordSeals(TestSettings.masterKey("a".repeat(32)));

    @Test
    void sealedRecordIsOwn() {
        assertThat(seals.isOwn(read(VALUE, seals))).isTrue();
    }

    @Test
    void sealCopiedToAnotherValueIsNotOwn() {
        assertThat(seals.isOwn(read(VALUE.replace('1', '2'), seals))).isFalse();
    }

    @Test
    void recordOfAnotherInstallationIsNotOwn() {
        assertThat(seals.isOwn(read(VALUE, new RecordSeals(TestSettings.masterKey("b".repeat(32))))))
                .isFalse();
    }

    @Test
    void recordWithNoSealOrAnEmptyOneIsNotOwn() {
        ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>("log", 0, 0, new byte[0], VALUE.getBytes(UTF_8));
        assertThat(seals.isOwn(record)).isFalse();

        record.headers().add("rescind-mac", null);
        assertThat(seals.isOwn(record)).isFalse();
    }

    /** A record with that value, and the headers that the sealer gives to {@link #VALUE}. */
    private static ConsumerRecord<byte[], byte[]> read(String value, RecordSeals sealer) {
        ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>("log", 0, 0, new byte[0], value.getBytes(UTF_8));
        sealer.seal(new ProducerRecord<>("log", VALUE.getBytes(UTF_8)))
                .headers()
                .forEach(record.headers()::add);
        return record;
    }
}
