package dev.rescind.auth.revocation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogTopicConfigTest {
    private static final long NEEDED_SECONDS = 60;

    @ParameterizedTest
    @CsvSource({"retention.ms, 60000", "retention.ms, -1", "retention.bytes, -1", "cleanup.policy, delete"})
    void topicThatKeepsRecordsLongEnoughHasNoFault(String name, String value) {
        assertThat(new LogTopicConfig(Map.of(name, value), 3).retentionFault(NEEDED_SECONDS))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"retention.ms, 59999", "retention.ms, 0", "retention.bytes, 0", "cleanup.policy, 'compact,delete'"})
    void settingThatCouldDropALiveRevocationIsNamed(String name, String value) {
        assertThat(new LogTopicConfig(Map.of(name, value), 3)
                        .retentionFault(NEEDED_SECONDS)
                        .orElseThrow())
                .startsWith(name);
    }

    @Test
    void settingsThatTheBrokerHidesAreTakenToBeRight() {
        LogTopicConfig hidden = new LogTopicConfig(Map.of(), 3);

        assertThat(hidden.retentionFault(NEEDED_SECONDS)).isEmpty();
        assertThat(hidden.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1, replication",
        "2, 1, replication",
        "2, 2, in_sync replication",
        "3, 1, in_sync",
        "3, 2, ''",
        "3, 3, in_sync",
        "5, 3, ''"
    })
    void replicationThatCannotSurviveTheLossOfOneBrokerIsWarnedOf(int replicas, String inSync, String warnings) {
        LogTopicConfig config = new LogTopicConfig(Map.of("min.insync.replicas", inSync), replicas);

        assertThat(String.join(" ", config.warnings().keySet())).isEqualTo(warnings);
    }

    @Test
    void uncleanElectionIsWarnedOf() {
        assertThat(new LogTopicConfig(Map.of("unclean.leader.election.enable", "true"), 3).warnings())
                .containsOnlyKeys("unclean_election");
    }
}
