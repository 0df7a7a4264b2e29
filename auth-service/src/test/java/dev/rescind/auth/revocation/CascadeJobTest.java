package dev.rescind.auth.revocation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.auth.store.Shards;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Reason;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CascadeJobTest {
    private final CascadeJob job = CascadeJob.ofProvider("corp", Reason.PROVIDER_DELETED);

    /** In Lua both the empty string and cjson's null are true. */
    @Test
    void emptyMembersAreNotWrittenButShardZeroIs() {
        assertThat(Json.write(job))
                .contains("\"shard\":0", "\"provider\":\"corp\"")
                .doesNotContain("client", "after", "since");
    }

    @Test
    void fullPageKeepsTheJobInItsShardAndTheLastOneMovesItOn() {
        CascadeJob midway = job.advance("me@example.org 1");
        CascadeJob next = midway.advance("");

        assertThat(List.of(midway.shard(), next.shard())).containsExactly(0, 1);
        assertThat(List.of(midway.after(), next.after())).containsExactly("me@example.org 1", "");
    }

    @Test
    void jobIsDoneOnlyAfterEveryShard() {
        assertThat(Stream.iterate(job, next -> !next.done(), next -> next.advance(""))
                        .limit(1000))
                .hasSize(Shards.COUNT);
    }
}
