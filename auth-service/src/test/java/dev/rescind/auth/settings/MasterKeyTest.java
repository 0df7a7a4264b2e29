package dev.rescind.auth.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rescind.auth.store.Digests;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MasterKeyTest {
    private static final String TEXT = "0123456789abcdef0123456789abcdef";

    private final MasterKey key = TestSettings.masterKey(TEXT);

    /** The value is HKDF-SHA256 as RFC 5869 defines it. Every existing store is checked against it at start. */
    @Test
    void derivationIsThatOfTheStoredFormat() {
        assertThat(Digests.base64(key.derive("key check"))).isEqualTo("JeCACMt5g_yRtiKRZMwE5T7F_J6zxy-QZOTXYGm4DYs");
    }

    @Test
    void eachPurposeGetsAKeyOfItsOwn() {
        assertThat(key.derive("refresh tokens")).hasSize(32).isNotEqualTo(key.derive("browser logins"));
    }

    @Test
    void lineBreakAtTheEndOfASecretFileDoesNotChangeTheKey() {
        assertThat(TestSettings.masterKey(TEXT + "\n").open(key.seal("secret"))).isEqualTo("secret");
    }

    @Test
    void keyOf31CharactersIsRefusedWithoutBeingQuoted() {
        assertThatThrownBy(() -> TestSettings.masterKey(TEXT.substring(1) + "   "))
                .hasMessageContainingAll("RESCIND_MASTER_KEY", "at least 32")
                .hasMessageNotContaining(TEXT.substring(1));
    }

    @Test
    void missingKeyIsRefusedWithACommandThatMakesOne() {
        assertThatThrownBy(() -> new MasterKey(TestSettings.of(Map.of())))
                .hasMessageContainingAll("is not set", "openssl rand");
    }

    @Test
    void secretSealedUnderAnotherKeyBlamesTheSetting() {
        String sealed = TestSettings.masterKey(TEXT + "x").seal("secret");

        assertThatThrownBy(() -> key.open(sealed)).hasMessageContainingAll("rescind.master-key", "does not decrypt");
    }
}
