package dev.rescind.consumer.internal.messaging;

import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * Carries a key's or a value's bytes from the deserializer to the check. It is known by its class, which no header
 * read from a topic can have.
 *
 * @param failure why the application's deserializer could not read the bytes
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record RawBytesHeader(boolean isKey, byte[] value, @Nullable RuntimeException failure) implements Header {
    static final String NAME = "rescind-recorded";

    @Override
    public String key() {
        return NAME;
    }
}
