package dev.rescind.core.shared.proof;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.UUID;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** The proof header of a record on its way out. Its value is filled in by the serializers, key first, on one thread. */
public final class PendingProof implements Header {
    private final Prover prover;
    private final byte[] context;
    private final String topic;
    private final String messageId = UUID.randomUUID().toString();
    private byte @Nullable [] key;
    private volatile byte[] proof = new byte[0];

    private PendingProof(Prover prover, byte[] context, String topic) {
        this.prover = prover;
        this.context = context;
        this.topic = topic;
    }

    /** Gives the record its context and a proof yet to be made, in place of any that were copied from another record. */
    public static PendingProof attach(Headers headers, Prover prover, String context, String topic) {
        PendingProof proof = new PendingProof(prover, context.getBytes(US_ASCII), topic);
        headers.remove(ProofFormat.CONTEXT_HEADER)
                .remove(ProofFormat.PROOF_HEADER)
                .add(ProofFormat.CONTEXT_HEADER, proof.context)
                .add(proof);
        return proof;
    }

    public void coverKey(byte @Nullable [] bytes) {
        key = bytes;
    }

    public void coverValue(String actualTopic, byte @Nullable [] bytes) {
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
