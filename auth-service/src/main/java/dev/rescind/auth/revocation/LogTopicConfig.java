package dev.rescind.auth.revocation;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The revocation log's configuration as the broker reports it, and what is wrong with it.
 *
 * @param config lacks the settings that a managed service hides, which are then taken to be right
 */
record LogTopicConfig(Map<String, String> config, int replicas) {
    static final int SAFE_REPLICAS = 3;

    /** The right {@code min.insync.replicas}. With two replicas, demanding both would make a restart an outage. */
    static int inSync(int replicas) {
        return replicas < SAFE_REPLICAS ? 1 : 2;
    }

    long keptSeconds() {
        long kept = Long.parseLong(config.getOrDefault("retention.ms", "-1"));
        return kept < 0 ? Long.MAX_VALUE : kept / 1000;
    }

    /** How the topic could drop a record before it is {@code neededSeconds} old. */
    Optional<String> retentionFault(long neededSeconds) {
        long kept = Long.parseLong(config.getOrDefault("retention.ms", "-1"));
        if (kept >= 0 && kept < neededSeconds * 1000) {
            return Optional.of("retention.ms is " + kept + " and must be at least " + neededSeconds * 1000);
        }
        if (config.getOrDefault("cleanup.policy", "").contains("compact")) {
            return Optional.of("cleanup.policy must be delete, since compaction could keep the weaker of two entries");
        }
        return Long.parseLong(config.getOrDefault("retention.bytes", "-1")) >= 0
                ? Optional.of("retention.bytes must be -1")
                : Optional.empty();
    }

    /** The ways in which the loss of a broker could stop the log or lose records, by name. */
    Map<String, String> warnings() {
        Map<String, String> found = new TreeMap<>();
        int inSync = Integer.parseInt(config.getOrDefault("min.insync.replicas", Integer.toString(inSync(replicas))));
        if (replicas < SAFE_REPLICAS) {
            found.put(
                    "replication",
                    "The revocation log has fewer than three replicas, so the loss of one broker can stop it or lose records");
        }
        if (replicas > 1 && (inSync >= replicas || inSync < inSync(replicas))) {
            found.put(
                    "in_sync", "Set min.insync.replicas of the revocation log and the receipts to " + inSync(replicas));
        }
        if (config.getOrDefault("unclean.leader.election.enable", "").equals("true")) {
            found.put("unclean_election", "An unclean leader election can make the revocation log lose records");
        }
        return found;
    }
}
