package dev.rescind.core.shared.feed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import dev.rescind.core.shared.feed.LogStatements.Reading;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LogStatementsTest {
    private String jwks = "";

    private final LogStatements statements = new LogStatements(verify -> jwks, true);

    @Test
    void statementIsAwaitedOnlyWhereItIsRequired() {
        assertThat(statements.latest()).isEmpty();
        assertThat(new LogStatements(verify -> jwks, false).latest()).isPresent();
    }

    @Test
    void statementVouchesOnlyForItsOwnLogAtItsOffsetOrLater() throws InterruptedException {
        Reading reading = read(0, new LogStatement("log", 5, 2L, true));

        assertThat(statements.vouches(reading, new LogPosition("log", 5))).isTrue();
        assertThat(statements.vouches(reading, new LogPosition("log", 4))).isFalse();
        assertThat(statements.vouches(reading, new LogPosition("successor", 9))).isFalse();
    }

    @Test
    void withoutAStatementOnlyTheFirstLogIsTrusted() throws InterruptedException {
        jwks = "{\"keys\":[]}";
        Reading reading = statements.fetch(0, false).orElseThrow();

        assertThat(statements.vouches(reading, new LogPosition("log", 5))).isTrue();
        assertThat(statements.vouches(reading, new LogPosition("successor", 5))).isFalse();
    }

    @Test
    void startSaysFromWhereToReadAndNeedsVerification() throws InterruptedException {
        Reading reading = read(0, new LogStatement("log", 5, 2L, false));

        assertThat(reading.oldestLive()).contains(new LogPosition("log", 2));
        assertThat(reading.awaitsVerification()).isTrue();
        assertThat(read(1, new LogStatement("log", 5, 2L, true)).awaitsVerification())
                .isFalse();
    }

    @Test
    void statementOfTheFirstReleaseDemandsNeither() throws InterruptedException {
        Reading reading = read(0, new LogStatement("log", 5, null, false));

        assertThat(reading.start()).isEqualTo(Long.MAX_VALUE);
        assertThat(reading.oldestLive()).isEmpty();
        assertThat(reading.awaitsVerification()).isFalse();
    }

    @Test
    void lastAskedStatementOutlastsLateAnswersAndFailures() throws InterruptedException {
        read(1, new LogStatement("log", 1, 0L, true));
        Reading last = read(3, new LogStatement("log", 3, 0L, true));
        read(2, new LogStatement("log", 2, 0L, true));
        jwks = "{\"error\":\"a proxy's page\"}";

        assertThat(statements.fetch(4, false)).isEmpty();
        assertThat(statements.latest()).contains(last);
    }

    private Reading read(long askedAt, LogStatement statement) throws InterruptedException {
        jwks = Json.write(Map.of("keys", List.of(), Protocol.WHOLE_LOG, statement));
        return statements.fetch(askedAt, false).orElseThrow();
    }
}
