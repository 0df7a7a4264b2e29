package dev.rescind.auth.revocation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.auth.settings.MasterKey;
import dev.rescind.auth.store.Macs;
import jakarta.inject.Singleton;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;

/** Tells the auth-service's own records from those of anyone else who may write to the log. */
@Singleton
final class RecordSeals {
    private static final String HEADER = "rescind-mac";

    private final Macs macs;

    RecordSeals(MasterKey masterKey) {
        macs = new Macs(masterKey, "log records");
    }

    ProducerRecord<byte[], byte[]> seal(ProducerRecord<byte[], byte[]> record) {
        record.headers().add(HEADER, macs.of(new String(record.value(), UTF_8)).getBytes(UTF_8));
        return record;
    }

    boolean isOwn(ConsumerRecord<byte[], byte[]> record) {
        Header header = record.headers().lastHeader(HEADER);
        return header != null
                && header.value() != null
                && macs.match(new String(record.value(), UTF_8), new String(header.value(), UTF_8));
    }
}
