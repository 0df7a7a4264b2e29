package dev.rescind.auth.feed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.auth.body.Requests;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.journal.Cursor;
import dev.rescind.auth.journal.Poll;
import dev.rescind.auth.journal.Ticket;
import dev.rescind.auth.store.Shards;
import dev.rescind.fuzz.FuzzTarget;
import dev.rescind.fuzz.Inputs;
import java.util.List;

/** The input is the body of a follower's request. A star stands for most of a cursor's marks, to keep it short. */
public final class FeedRequestTarget implements FuzzTarget {
    private static final String MARKS = "-0.0".repeat(Shards.COUNT - 2);

    @Override
    public List<byte[]> valid() {
        return List.of(
                Inputs.of(
                        Inputs.json(
                                "{'service':'a','instance':'b','cursor':'1.2-3.af*-4.0','confirmed':'1.2','lease_ms':1000,'wait_ms':0}")),
                Inputs.of("service=a.b&instance=c_d&cursor=0.0-999999999999999.ffffffffffff*-1.1&lease_ms=30000"));
    }

    @Override
    public boolean accepts(byte[] input) {
        Poll poll;
        try {
            byte[] body = Inputs.bytes(Inputs.text(input).replaceFirst("\\*", MARKS));
            poll = Requests.fromBody(FeedRequest.class, "", body).checked("client");
        } catch (ApiException e) {
            assertThat(e.problem().status()).isIn(400, 413);
            return false;
        }
        assertThat(poll.name()).matches("[\\w.-]{1,100}/[\\w.-]{1,100}@client");
        assertThat(poll.leaseMs()).isGreaterThanOrEqualTo(1000);
        assertThat(poll.waitMs()).isBetween(0L, 30_000L);
        assertThat(poll.cursor().marks()).hasSize(Shards.COUNT).allMatch(mark -> mark.number() >= 0);
        assertThat(Cursor.of(poll.cursor().toString())).isEqualTo(poll.cursor());
        assertThat(Ticket.of(poll.confirmed().toString())).isEqualTo(poll.confirmed());
        return true;
    }
}
