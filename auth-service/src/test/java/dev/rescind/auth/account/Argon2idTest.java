package dev.rescind.auth.account;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class Argon2idTest {
    private final Argon2id cost = Argon2id.pooled(1024, 1);

    @Test
    void hashIsSaltedAndMatchesOnlyItsPassword() {
        String hash = cost.hash("caf\u00e9 au lait");

        assertThat(hash).startsWith("$argon2id$v=19$m=1024,t=1,p=1$").isNotEqualTo(cost.hash("caf\u00e9 au lait"));
        assertThat(cost.matches(hash, "cafe\u0301 au lait")).isTrue();
        assertThat(cost.matches(hash, "cafe au lait")).isFalse();
        assertThat(Argon2id.pooled(1024, 2).made(hash)).isFalse();
    }

    @Test
    void hashesThatShareMemoryDoNotDisturbEachOther() {
        String dearer = Argon2id.pooled(4096, 2).hash("one");
        String cheaper = Argon2id.pooled(1024, 1).hash("two");

        assertThat(IntStream.range(0, 16)
                        .parallel()
                        .mapToObj(round -> cost.matches(dearer, "one")
                                && cost.matches(cheaper, "two")
                                && !cost.matches(dearer, "two")))
                .containsOnly(true);
    }

    @Test
    void decoyHasTheCostAndSizeOfARealHash() {
        assertThat(cost.made(cost.decoy())).isTrue();
        assertThat(cost.decoy()).hasSameSizeAs(cost.hash("password"));
        assertThat(cost.matches(cost.decoy(), "")).isFalse();
    }
}
