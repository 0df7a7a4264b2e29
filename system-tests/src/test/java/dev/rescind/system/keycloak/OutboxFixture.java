package dev.rescind.system.keycloak;

import dev.rescind.common.shared.ForeignIds;
import dev.rescind.sandbox.Workspace;
import dev.rescind.sandbox.keycloak.Site;
import dev.rescind.system.Message;
import dev.rescind.system.Topic;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The listener's tables as a release left them in Keycloak's database, with entries that it had not delivered yet.
 *
 * @param capturedAt in epoch seconds
 * @param tables the SQL that makes and fills them
 * @param revocations what those entries then put into the log, as {@link #describe} gives it
 */
record OutboxFixture(long capturedAt, List<String> tables, List<String> revocations) {
    /** Before Keycloak's first start. The result has the times moved to the present, as the rows now have. */
    OutboxFixture restoreIn(Workspace workspace) throws Exception {
        long now = Instant.now().getEpochSecond();
        try (var database = new KeycloakDatabase(workspace)) {
            for (String statement : tables) {
                database.run(statement);
            }
            database.run("UPDATE RESCIND_OUTBOX SET ENDED_AT = ENDED_AT + " + (now - capturedAt) * 1000);
        }
        return new OutboxFixture(now, tables, revocations);
    }

    /** What the log holds of the shop's tokens, once that is at least {@code count} different records. */
    static List<String> logged(Site site, long capturedAt, int count) {
        var ids = new ForeignIds(site.shop().issuer());
        // Publishing is at least once, and a repeat must not count towards the wait.
        Set<String> described = new LinkedHashSet<>();
        Topic.revocations(site.stack())
                .await(
                        record -> ids.owns(record.key())
                                && !record.key().contains(":revision:")
                                && described.add(describe(record, capturedAt)),
                        count);
        return List.copyOf(described);
    }

    /** Without the digest of the issuer's URL, and with a cut-off's time as an age, since both differ between runs. */
    private static String describe(Message record, long capturedAt) {
        Optional<ForeignIds.CutOff> cutOff = ForeignIds.CutOff.in(record.key());
        String id = cutOff.map(it -> it.scope() + " up to " + (capturedAt - it.second()) + " s before")
                .orElse(record.key());
        return record.json().path("reason").asText() + ": " + id.split(":", 3)[2];
    }
}
