package dev.rescind.auth.revocation;

import static org.assertj.core.api.Assertions.assertThat;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompletenessTest {
    @ParameterizedTest
    @CsvSource({
        "100, , , COMPLETE",
        "100, 99, 99, COMPLETE",
        "100, 100, , STORE_SET_BACK",
        "100, , 100, STORE_EVICTED",
        "100, 200, 100, STORE_EVICTED",
        "100, 200, 99, STORE_SET_BACK",
        "1970-01-01T00:01:40Z, 99, , COMPLETE",
        "1970-01-01T00:01:40Z, 100, , STORE_SET_BACK",
        "'', 1, , STORE_SET_BACK",
        "'', , , COMPLETE"
    })
    void lossCountsUnlessItCameBeforeTheOwnerWasCreated(
            String since, @Nullable Long lostAt, @Nullable Long evictedAt, Completeness expected) {
        assertThat(Completeness.of(new Completeness.Losses(since, lostAt, evictedAt)))
                .isEqualTo(expected);
    }

    @Test
    void scriptThatReliesOnNoListIsComplete() {
        assertThat(Completeness.of(null)).isEqualTo(Completeness.COMPLETE);
    }
}
