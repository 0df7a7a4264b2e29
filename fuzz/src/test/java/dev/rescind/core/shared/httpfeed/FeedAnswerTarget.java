package dev.rescind.core.shared.httpfeed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.Revocation;
import dev.rescind.common.shared.ForeignIds;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.RevocationJson;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.feed.ViewWriter;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import dev.rescind.fuzz.FuzzTarget;
import dev.rescind.fuzz.Inputs;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** The input is the body of the answer to a poll, which a follower then acts on. It is also read as that of an error. */
public final class FeedAnswerTarget implements FuzzTarget {
    private static final Duration BOUND = Duration.ofSeconds(30);
    private static final InstanceName NAME = new InstanceName("a", "b");
    private static final String EMPTY_SNAPSHOT =
            Inputs.json("{'count':0,'log':'','offset':0,'cursor':'c','blocks':[]}");

    private final InstantSource clock = InstantSource.fixed(Instant.ofEpochSecond(1_700_000_000));

    @Override
    public List<byte[]> valid() {
        Revocation entry = new Revocation("session", "a", "u", "logout", true, 1_700_000_600);
        return List.of(
                Inputs.of(Json.write(new FeedAnswer(List.of(entry), "c", true, "1.2", 30_000, 120))),
                Inputs.of(Json.write(new FeedAnswer(List.of(), "c", true, "1.2", 1000, 1_000_000_000))),
                Inputs.of(
                        Inputs.json(
                                "{'entries':[],'cursor':'c','complete':false,'lease_ms':0,'age_ms':0,'code':'a','detail':'b'}")));
    }

    @Override
    public List<byte[]> extreme() {
        return List.of(Inputs.of(Json.write(new FeedAnswer(List.of(), "c", true, "1.2", 1000, Long.MAX_VALUE))));
    }

    @Override
    public boolean accepts(byte[] input) throws InterruptedException {
        CannedFeed.answerPolls(503, Inputs.text(input));
        assertThatThrownBy(() -> new FeedCalls(CannedFeed.ACCESS).poll(NAME, "c", "", BOUND, BOUND))
                .isInstanceOf(IOException.class)
                .message()
                .hasSizeLessThan(400)
                .doesNotContain("\n");

        AtomicLong nanos = new AtomicLong();
        Freshness freshness = new Freshness(nanos::get, BOUND, false);
        RevokedIds view = new RevokedIds(clock, Duration.ZERO);
        CannedFeed.answerPolls(200, Inputs.text(input));
        try {
            new HttpFollower(
                            NAME,
                            CannedFeed.ACCESS,
                            CannedFeed.loaderOf(EMPTY_SNAPSHOT, "", view),
                            new ViewWriter(view, freshness, revocation -> {}),
                            freshness)
                    .follow();
        } catch (IOException e) {
            assertThat(freshness.mayServe()).as("a lease from a refused answer").isFalse();
            return false;
        }
        hasWhatTheLogWouldGive(view, Inputs.tree(Inputs.text(input)));
        nanos.set(BOUND.toNanos() + 1);
        assertThat(freshness.mayServe()).as("a lease beyond the bound").isFalse();
        return true;
    }

    private void hasWhatTheLogWouldGive(RevokedIds view, JsonNode answer) {
        for (JsonNode entry : answer.path("entries")) {
            RevocationJson.read(entry.toString().getBytes(UTF_8))
                    .filter(read -> read.until() >= clock.instant().getEpochSecond())
                    .filter(read -> !ForeignIds.isForeign(read.id())
                            && read.id().equals(entry.path("id").textValue()))
                    .ifPresent(read -> assertThat(view.standing(read.id()))
                            .isGreaterThanOrEqualTo(read.voluntary() ? Standing.ENDED_VOLUNTARILY : Standing.FORCED));
        }
    }
}
