package dev.rescind.auth.revocation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.auth.settings.MasterKey;
import dev.rescind.auth.store.Digests;
import jakarta.inject.Singleton;
import java.security.MessageDigest;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;

/** Tells the auth-service's own records from those of anyone else who may write to the log. */
@Singleton
final class RecordSeals {
    private static final String HEADER = "rescind-mac";

    private final byte[] key;

    RecordSeals(MasterKey masterKey) {
        key = masterKey.derive("log records");
    }

    ProducerRecord<byte[], byte[]> seal(ProducerRecord<byte[], byte[]> record) {
        record.headers().add(HEADER, mac(record.value()));
        return record;
    }

    boolean isOwn(ConsumerRecord<byte[], byte[]> record) {
        Header header = record.headers().lastHeader(HEADER);
        return header != null && MessageDigest.isEqual(header.value(), mac(record.value()));
    }

    private byte[] mac(byte[] value) {
        return Digests.mac(key, new String(value, UTF_8)).getBytes(UTF_8);
    }
}
