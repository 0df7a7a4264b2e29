package dev.rescind.core.shared.proof;

import org.jspecify.annotations.Nullable;

/** What a proof covers, as it lies in the topic. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and copying each payload would cost more than the proof.
public record RecordBytes(String topic, byte @Nullable [] key, byte @Nullable [] value) {}
