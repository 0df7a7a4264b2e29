package dev.rescind.auth.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShardsTest {
    /** CRC-32 of the UTF-8 bytes, modulo 64. Any other answer would lose every stored account. */
    @ParameterizedTest
    @CsvSource({"me@example.org, 59", "zoë@example.org, 20", "36609a82-a65e-4c2c-9ed0-703a40c3cc25, 20"})
    void shardOfAnIdIsThatOfTheStoredFormat(String id, int shard) {
        assertThat(Shards.of(id)).isEqualTo(shard);
    }

    @Test
    void prefixHasATwoDigitHashTag() {
        assertThat(Shards.prefix(7)).isEqualTo("rescind:{07}:");
        assertThat(Shards.prefix(63)).isEqualTo("rescind:{63}:");
    }

    @Test
    void newIdIsARandomUuidThatLeadsToItsShard() {
        for (int shard = 0; shard < Shards.COUNT; shard++) {
            String id = Shards.newId(shard);

            assertThat(Shards.of(id)).isEqualTo(shard);
            assertThat(UUID.fromString(id).version()).isEqualTo(4);
        }
    }

    @Test
    void idThatIsAlreadyInTheShardIsItsOwnNearest() {
        UUID id = UUID.fromString("36609a82-a65e-4c2c-9ed0-703a40c3cc25");

        assertThat(Shards.near(id, 20)).isEqualTo(id.toString());
        assertThat(Shards.near(id, 21)).isEqualTo(Shards.near(id, 21)).isNotEqualTo(id.toString());
    }
}
