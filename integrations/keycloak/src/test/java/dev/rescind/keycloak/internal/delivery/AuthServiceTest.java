package dev.rescind.keycloak.internal.delivery;

import static dev.rescind.keycloak.internal.outbox.Reason.LOGOUT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.keycloak.internal.outbox.Ending;
import dev.rescind.keycloak.internal.outbox.Entry;
import org.junit.jupiter.api.Test;

class AuthServiceTest {
    @Test
    void cutOffCarriesItsOwnSecond() {
        assertThat(body(Ending.ofClientSession("sid", "a\"b", LOGOUT)))
                .isEqualTo("{\"session\":\"sid\",\"client\":\"a\\\"b\",\"at\":10,\"reason\":\"logout\"}");
        assertThat(body(Ending.ofRealm(LOGOUT))).isEqualTo("{\"all\":true,\"at\":10,\"reason\":\"logout\"}");
        assertThat(body(Ending.ofToken("jti", LOGOUT))).isEqualTo("{\"token\":\"jti\",\"reason\":\"logout\"}");
    }

    @Test
    void notBeforeSparesItsOwnSecondAndNeverReachesIntoTheFuture() {
        assertThat(body(Ending.ofRealm(LOGOUT).issuedBefore(7))).contains("\"at\":6,");
        assertThat(body(Ending.ofRealm(LOGOUT).issuedBefore(1))).contains("\"at\":1,");
        assertThat(body(Ending.ofRealm(LOGOUT).issuedBefore(99))).contains("\"at\":10,");
    }

    private static String body(Ending ending) {
        return AuthService.body(Entry.of("corp", ending, 10_999));
    }
}
