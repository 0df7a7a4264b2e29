package dev.rescind.core.shared.channel;

import dev.rescind.core.shared.proof.ProofFormat;
import java.util.function.Supplier;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** What the application's deserializer made of a key or a value that has not been checked yet. */
public record Reading(@Nullable Object result, @Nullable RuntimeException failure) {

    /** It never throws, so that a forged record cannot stop the channel. */
    public static Reading of(Headers headers, Supplier<@Nullable Object> deserializer) {
        // A record without a proof is denied whatever it holds, so the application's parser is spared it.
        if (headers.lastHeader(ProofFormat.PROOF_HEADER) == null) {
            return new Reading(null, null);
        }
        try {
            return new Reading(deserializer.get(), null);
        } catch (RuntimeException e) {
            return new Reading(null, e);
        } catch (StackOverflowError e) {
            return new Reading(null, new SerializationException("The record is nested too deeply"));
        }
    }
}
