package dev.rescind.core.shared.feed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.common.Revocation;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ViewWriterTest {
    private final RevokedIds view = new RevokedIds(InstantSource.system(), Duration.ZERO);
    private final Freshness freshness = new Freshness(() -> 0, Duration.ofSeconds(30), false);
    private final List<Revocation> told = new ArrayList<>();
    private final ViewWriter writer = new ViewWriter(view, freshness, told::add);
    private final long until = Instant.now().getEpochSecond() + 3600;

    @Test
    void historyBeforeTheFirstCatchUpIsAppliedAndNotTold() {
        writer.add(revocation(false));

        assertThat(view.standing("id")).isEqualTo(Standing.FORCED);
        assertThat(told).isEmpty();
    }

    @Test
    void revocationIsToldOnceAndAgainIfItWorsens() {
        freshness.leased(0, Duration.ofSeconds(30));

        Stream.of(true, true, false, false, true).map(this::revocation).forEach(writer::add);

        assertThat(told).containsExactly(revocation(true), revocation(false));
    }

    private Revocation revocation(boolean voluntary) {
        return new Revocation("session", "id", "user", "test", voluntary, until);
    }
}
