package dev.rescind.auth.key;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.auth.revocation.LogState;
import dev.rescind.common.shared.Json;
import java.util.List;
import org.junit.jupiter.api.Test;

class KeyStateTest {
    private static final LogState WHOLE = new LogState("topic-id", 9, 3L, "", false, "", 0, 0);
    private static final List<KeyState.Entry> KEYS = List.of(entry("old", 1), entry("new", 3), entry("middle", 2));

    @Test
    void activeKeyIsTheOneThatTheStoreNamesAndNotTheNewest() {
        KeyState state = new KeyState(KEYS, "middle", "RS256", WHOLE);

        assertThat(state.keys()).extracting(KeyState.Entry::kid).containsExactly("new", "middle", "old");
        assertThat(state.active().map(KeyState.Entry::kid)).contains("middle");
    }

    @Test
    void noRetiredKeyStandsInForAnActiveOneThatIsGone() {
        assertThat(new KeyState(KEYS, "revoked", "RS256", WHOLE).active()).isEmpty();
    }

    @Test
    void jwksPublishesRetiredKeysTooAndNothingPrivate() {
        KeyState state = new KeyState(KEYS, "new", "RS256", WHOLE);

        assertThat(Json.read(state.jwks(false), JsonNode.class).path("keys").findValuesAsText("kid"))
                .containsExactly("new", "middle", "old");
        assertThat(state.jwks(false) + state).doesNotContain("sealed-private-key");
    }

    @Test
    void jwksVouchesForNoLogWhileItIsUnderRepair() {
        LogState repairing = new LogState("topic-id", 9, 3L, "repair-1", false, "", 0, 0);

        assertThat(new KeyState(KEYS, "new", "RS256", WHOLE).jwks(true)).contains("topic-id");
        assertThat(new KeyState(KEYS, "new", "RS256", repairing).jwks(true)).doesNotContain("topic-id");
    }

    private static KeyState.Entry entry(String kid, long created) {
        return new KeyState.Entry(kid, "RS256", "{\"kty\":\"RSA\"}", "sealed-private-key", created, 100);
    }
}
