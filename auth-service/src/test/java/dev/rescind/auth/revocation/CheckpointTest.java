package dev.rescind.auth.revocation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.core.shared.feed.LogPosition;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckpointTest {
    @Test
    void textIsReadBackWithItsOffsetAndWitness() {
        Checkpoint checkpoint = of(Checkpoint.text(new LogPosition("log", 7), "1700000000000 42"), null, null);

        assertThat(checkpoint.offset()).isEqualTo(7);
        assertThat(checkpoint.witness()).isEqualTo("1700000000000 42");
        assertThat(checkpoint.witnessTime()).isEqualTo(1_700_000_000_000L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "deleted 7 1 42", "log2 7 1 42"})
    void checkpointThatIsMissingOrOfAnotherTopicIsAtTheStart(String text) {
        Checkpoint checkpoint = of(text, null, null);

        assertThat(checkpoint.furthest()).isZero();
        assertThat(checkpoint.witness()).isEmpty();
        assertThat(checkpoint.missedOne()).isFalse();
    }

    @Test
    void acknowledgedRecordIsMissedOnlyOnceItsOffsetHasBeenRead() {
        assertThat(of("log 7", 7L, 7L).missedOne()).isFalse();
        assertThat(of("log 8", 7L, 7L).missedOne()).isTrue();
    }

    @Test
    void acknowledgedRecordShowsHowLongTheLogHasBeen() {
        assertThat(of("log 7", 8L, 11L).furthest()).isEqualTo(12);
    }

    private static Checkpoint of(String text, @Nullable Long firstUnseen, @Nullable Long lastUnseen) {
        return Checkpoint.of(new Checkpoint.Stored(text, firstUnseen, lastUnseen, 0, ""), "log");
    }
}
