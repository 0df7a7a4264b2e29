package dev.rescind.core.shared.token;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.core.fixture.Draft;
import dev.rescind.core.fixture.TestKey;
import dev.rescind.core.shared.view.RevokedIds;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TokenCacheTest {
    private static final int SIZE = 200;

    private final TestKey issuer = TestKey.ec();
    private final IssuerKeys keys = new IssuerKeys(() -> "", List.of(issuer.verification()));
    private final RevokedIds view = new RevokedIds(InstantSource.system(), Duration.ZERO);
    private final TokenVerifier verifier = new TokenVerifier("at+jwt", Draft.ISSUER, "api"::equals, keys, view, SIZE);

    @AfterEach
    void close() {
        keys.close();
    }

    @Test
    void tokensThatComeOnceLeaveAFullCacheAlone() {
        List<String> regulars = usedOnce(SIZE);
        assertThat(kept(regulars)).isEqualTo(SIZE);

        long takenAtOnce = Stream.generate(() -> kept(usedOnce(1))).limit(SIZE).reduce(0L, Long::sum);

        // A few share their bit with an earlier one.
        assertThat(takenAtOnce).isLessThan(SIZE / 5);
        assertThat(kept(regulars)).isGreaterThan(SIZE * 4 / 5);
    }

    @Test
    void tokensThatKeepComingInTurnGetIntoAFullCache() {
        usedOnce(3 * SIZE);
        List<String> regulars = usedOnce(SIZE / 2);

        for (int round = 0; round < 10; round++) {
            regulars.forEach(verifier::verifyBlocking);
        }

        assertThat(kept(regulars)).isGreaterThan(SIZE * 2 / 5);
    }

    private List<String> usedOnce(int count) {
        List<String> tokens =
                Stream.generate(() -> issuer.draft().sign()).limit(count).toList();
        tokens.forEach(verifier::verifyBlocking);
        return tokens;
    }

    private long kept(List<String> tokens) {
        return tokens.stream().filter(raw -> verifier.remembered(raw) != null).count();
    }
}
