package dev.rescind.auth.settings;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.shared.Json;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/** Lets a browser or a client carry state that it can neither read nor change, so that the store need not hold it. */
@Singleton
public final class Envelopes {
    private static final int MAX_CHARS = 16 * 1024;

    private final MasterKey masterKey;

    Envelopes(MasterKey masterKey) {
        this.masterKey = masterKey;
    }

    public String seal(Record content, Duration lifetime) {
        return masterKey.seal(Json.write(Map.of(
                "kind",
                content.getClass().getSimpleName(),
                "expires",
                Instant.now().plus(lifetime).getEpochSecond(),
                "content",
                content)));
    }

    /** Empty if the text has expired, is of another kind, or was not sealed here. */
    public <T extends Record> Optional<T> open(String text, Class<T> kind) {
        try {
            JsonNode envelope = text.length() > MAX_CHARS
                    ? Json.object()
                    : Json.read(masterKey.openFromClient(text.strip()).orElse("{}"), JsonNode.class);
            return envelope.path("kind").asText().equals(kind.getSimpleName())
                            && envelope.path("expires").asLong() > Instant.now().getEpochSecond()
                    ? Optional.of(Json.MAPPER.convertValue(envelope.path("content"), kind))
                    : Optional.empty();
        } catch (RuntimeException e) {
            return Optional.empty();
        }
    }
}
