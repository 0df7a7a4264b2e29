package dev.rescind.consumer.internal.messaging;

import dev.rescind.core.shared.proof.ProofFormat;
import dev.rescind.core.shared.proof.Prover;
import dev.rescind.core.shared.proof.RecordBytes;
import java.util.UUID;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/** The proof header of a record on its way out. Its value is filled in by the serializers, key first, on one thread. */
final class PendingProof implements Header {
    private final Prover prover;
    private final byte[] context;
    private final String topic;
    private final String messageId = UUID.randomUUID().toString();
    private byte @Nullable [] key;
    private volatile byte[] proof = new byte[0];

    PendingProof(Prover prover, byte[] context, String topic) {
        this.prover = prover;
        this.context = context;
        this.topic = topic;
    }

    void coverKey(byte @Nullable [] bytes) {
        key = bytes;
    }

    void coverValue(String actualTopic, byte @Nullable [] bytes) {
        if (!topic.equals(actualTopic)) {
            throw new SerializationException("The record was redirected from " + topic + ", which its context is for");
        }
        proof = prover.prove(context, messageId, new RecordBytes(topic, key, bytes));
    }

    @Override
    public String key() {
        return ProofFormat.PROOF_HEADER;
    }

    @Override
    public byte[] value() {
        return proof;
    }
}
