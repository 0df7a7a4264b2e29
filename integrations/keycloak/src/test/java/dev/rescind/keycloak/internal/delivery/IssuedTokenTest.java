package dev.rescind.keycloak.internal.delivery;

import static dev.rescind.keycloak.internal.outbox.Reason.LOGOUT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.keycloak.internal.outbox.Ending;
import dev.rescind.keycloak.internal.outbox.Entry;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IssuedTokenTest {
    private static final IssuedToken TOKEN = new IssuedToken("corp", "jti", "sid", "iris", "app", 10_800, 11_200);

    @ParameterizedTest
    @CsvSource({"10799, false", "10800, true", "10999, true", "11000, false", "11300, false"})
    void escapesOnlyACutOffOfAnEarlierSecondDuringItsRequest(long endedAt, boolean escaped) {
        assertThat(TOKEN.escaped(Entry.of("corp", Ending.ofUser("iris", LOGOUT), endedAt)))
                .isEqualTo(escaped);
    }

    @Test
    void escapesOnlyACutOffThatNamesIt() {
        assertThat(List.of(
                        Ending.ofRealm(LOGOUT),
                        Ending.ofClient("app", LOGOUT),
                        Ending.ofSession("sid", LOGOUT),
                        Ending.ofClientSession("sid", "app", LOGOUT)))
                .allMatch(ending -> TOKEN.escaped(Entry.of("corp", ending, 10_900)));
        assertThat(List.of(
                        Ending.ofUser("other", LOGOUT),
                        Ending.ofToken("other", LOGOUT),
                        Ending.ofSession("other", LOGOUT),
                        Ending.ofClientSession("sid", "other", LOGOUT),
                        Ending.ofRealm(LOGOUT).issuedBefore(5)))
                .noneMatch(ending -> TOKEN.escaped(Entry.of("corp", ending, 10_900)));
        assertThat(TOKEN.escaped(Entry.of("other", Ending.ofRealm(LOGOUT), 10_900)))
                .isFalse();
    }
}
