package dev.rescind.core.shared.httpfeed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rescind.common.Revocation;
import dev.rescind.common.shared.Json;
import dev.rescind.core.shared.feed.Freshness;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FeedAnswerTest {
    private static final Revocation ENTRY = new Revocation("session", "a", "u", "logout", true, 7);
    private static final FeedAnswer ANSWER = new FeedAnswer(List.of(ENTRY), "c", true, "1.2", 30_000, 120);

    @Test
    void answerIsReadAsItWasWritten() throws IOException {
        FeedAnswer part = new FeedAnswer(List.of(), "c", false, null, 0, 0);

        assertThat(read(Json.write(ANSWER))).isEqualTo(ANSWER);
        assertThat(read(Json.write(part))).isEqualTo(part);
    }

    @ParameterizedTest
    @ValueSource(strings = {"entries", "cursor", "lease_ms", "age_ms", "id", "until"})
    void answerThatLacksAMemberIsRefused(String name) {
        assertThatThrownBy(() -> read(Json.write(ANSWER).replace('"' + name + '"', "\"other\"")))
                .isInstanceOf(IOException.class);
    }

    @Test
    void nullIsNeitherAnAnswerNorAnEntry() {
        assertThatThrownBy(() -> read("null")).isInstanceOf(IOException.class);
        assertThatThrownBy(() -> read(Json.write(ANSWER).replace("[", "[null,")))
                .isInstanceOf(IOException.class);
    }

    @Test
    void entryIsKeptNoLongerThanOneFromTheLog() throws IOException {
        FeedAnswer answer = read(Json.write(ANSWER).replace(":7", ":" + Long.MAX_VALUE));

        assertThat(answer.entries().get(0).until())
                .isLessThan(Instant.now().plus(Duration.ofDays(33)).getEpochSecond());
    }

    @Test
    void leaseFromCenturiesAgoHasEnded() throws IOException {
        FeedAnswer answer =
                read(Json.write(new FeedAnswer(List.of(), "c", true, "1.2", Long.MAX_VALUE, Long.MAX_VALUE)));
        Freshness freshness = new Freshness(() -> 1, Duration.ofSeconds(30), false);

        freshness.leased(-TimeUnit.MILLISECONDS.toNanos(answer.ageMs()), Duration.ofMillis(answer.leaseMs()));

        assertThat(freshness.mayServe()).isFalse();
    }

    private static FeedAnswer read(String json) throws IOException {
        return FeedAnswer.read(json.getBytes(UTF_8));
    }
}
