package dev.rescind.auth.session;

import static org.assertj.core.api.Assertions.assertThat;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class StoredSessionTest {
    private static final long CREATED_MS = 1000;

    @Test
    void userWhoNeverReauthenticatedProvedWhoTheyAreAtTheStart() {
        Session session = stored(null, "").toSession();

        assertThat(session.provedSince(CREATED_MS)).isTrue();
        assertThat(session.provedSince(CREATED_MS + 1)).isFalse();
    }

    @Test
    void reauthenticationMovesThatTimeOn() {
        assertThat(stored(5000L, "{}").toSession().provedSince(5000)).isTrue();
    }

    @Test
    void timeOfTheLoginAtAProviderOverridesALaterReauthentication() {
        assertThat(stored(5000L, "{\"authenticated_ms\":10}").toSession().provedSince(11))
                .isFalse();
    }

    @Test
    void providerThatGaveNoTimeSatisfiesOnlyADemandForAnyLogin() {
        Session session = stored(5000L, "{\"unproven\":true}").toSession();

        assertThat(session.provedSince(0)).isTrue();
        assertThat(session.provedSince(1)).isFalse();
    }

    private static StoredSession stored(@Nullable Long authenticatedMs, String attributes) {
        return new StoredSession(
                "s",
                "u",
                "rescind",
                "",
                "",
                "",
                attributes,
                "",
                1,
                CREATED_MS,
                1,
                9,
                9,
                authenticatedMs,
                0,
                0,
                0,
                false);
    }
}
