package dev.rescind.core.shared.proof;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.VerificationKey;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Reads the vectors from the manual itself, so that the two cannot drift apart. */
class VectorsTest {
    @TestFactory
    Stream<DynamicTest> eachVectorGivesItsResult() throws IOException {
        String page =
                Files.readString(Path.of(System.getProperty("rescind.checkout"), "docs/reference/message-format.md"));
        JsonNode vectors =
                Json.MAPPER.readTree(page.substring(page.lastIndexOf("```json") + 7, page.lastIndexOf("```")));
        assertThat(vectors.path("cases").size()).isGreaterThan(10);
        return vectors.path("cases")
                .valueStream()
                .map(changes -> DynamicTest.dynamicTest(changes.path("name").asText(), () -> {
                    ObjectNode vector =
                            vectors.path("base").<ObjectNode>deepCopy().setAll((ObjectNode) changes);
                    try (Checker checker = new Checker(
                            vectors.path("issuer").asText(),
                            VerificationKey.ofJwk(vectors.path("issuer_key").toString()),
                            Instant.ofEpochSecond(vector.path("now").asLong()))) {
                        assertThat(checker.outcome(
                                        new RecordBytes(
                                                vector.path("topic").asText(),
                                                bytes(vector.path("key")),
                                                bytes(vector.path("value"))),
                                        Checker.headers(bytes(vector.path("context")), bytes(vector.path("proof")))))
                                .isEqualTo(vector.path("result").asText()
                                        + (vector.has("id")
                                                ? " " + vector.path("id").asText()
                                                : ""));
                    }
                }));
    }

    private static byte @Nullable [] bytes(JsonNode text) {
        return text.isNull() ? null : text.asText().getBytes(UTF_8);
    }
}
