package dev.rescind.keycloak.internal.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.rescind.keycloak.internal.outbox.Ending;
import dev.rescind.keycloak.internal.outbox.Reason;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.keycloak.events.Event;
import org.keycloak.events.EventType;

class UserEventsTest {
    @Test
    void noErrorButAReusedRefreshTokenEndsAnything() {
        Map<String, String> details = Map.of("reason", "Stale token", "token_id", "t", "revoked_client", "app");

        assertThat(Arrays.stream(EventType.values()).filter(type -> type.name().endsWith("_ERROR")))
                .filteredOn(type -> !endings(event(type, details)).isEmpty())
                .containsExactly(EventType.REFRESH_TOKEN_ERROR);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Invalid refresh token", "Unmatching clients", "Session doesn't have required client"})
    void otherFailedRefreshEndsNothing(String reason) {
        assertThat(endings(event(EventType.REFRESH_TOKEN_ERROR, Map.of("reason", reason))))
                .isEmpty();
    }

    @Test
    void staleTokenThatKeycloakTiedToNoSessionEndsNothing() {
        Event event = event(EventType.REFRESH_TOKEN_ERROR, Map.of("reason", "Stale token"));
        event.setSessionId(null);

        assertThat(endings(event)).isEmpty();
    }

    @Test
    void eventWithoutItsUserDoesNotEndEveryonesTokens() {
        Event event = event(EventType.USER_DISABLED_BY_PERMANENT_LOCKOUT, Map.of());
        event.setUserId(null);

        assertThatIllegalArgumentException().isThrownBy(() -> endings(event));
    }

    @Test
    void temporaryLockOutEndsNothing() {
        assertThat(endings(event(EventType.USER_DISABLED_BY_TEMPORARY_LOCKOUT, Map.of())))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "app, GET, redirect_uri, LOGOUT",
        "account, POST, redirect_uri, LOGOUT",
        "account, DELETE, none, SESSION_ENDED",
        "app, POST, logout_triggered_by_required_action, PASSWORD_CHANGED"
    })
    void onlyTheSessionsOwnLogoutIsVoluntary(String client, String method, String detail, Reason reason) {
        Event event = event(EventType.LOGOUT, Map.of(detail, "any"));
        event.setClientId(client);

        assertThat(UserEvents.endings(event, () -> method)).containsExactly(Ending.ofSession("sid", reason));
    }

    @Test
    void revokedTokenTakesTheClientsThatItWasExchangedFor() {
        Event refresh =
                event(EventType.REVOKE_GRANT, Map.of("refresh_token_id", "r", "token_exchange_revoked_clients", "a,b"));
        Event access = event(EventType.REVOKE_GRANT, Map.of("token_id", "t", "token_exchange_revoked_clients", "a"));
        access.setSessionId(null);

        assertThat(endings(refresh)).extracting(Ending::client).containsExactly("app", "a", "b");
        assertThat(endings(access))
                .containsExactly(
                        Ending.ofToken("t", Reason.TOKEN_REVOKED), Ending.ofUser("iris", Reason.TOKEN_REVOKED));
    }

    private static List<Ending> endings(Event event) {
        return UserEvents.endings(event, () -> "POST");
    }

    private static Event event(EventType type, Map<String, String> details) {
        var event = new Event();
        event.setType(type);
        event.setUserId("iris");
        event.setSessionId("sid");
        event.setClientId("app");
        event.setDetails(details);
        return event;
    }
}
