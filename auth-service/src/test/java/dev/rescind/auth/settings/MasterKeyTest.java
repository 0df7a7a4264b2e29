package dev.rescind.auth.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rescind.auth.store.Digests;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MasterKeyTest {
    private static final String TEXT = "0123456789abcdef0123456789abcdef";

    private static final String NEXT = "fedcba9876543210fedcba9876543210";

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
    void duringARotationTheStoreDecidesWhichKeyWritesAndBothAreAccepted() {
        MasterKey both = rotating();
        assertThat(both.derive("forms")).isEqualTo(key.derive("forms"));

        both.follow(both.marksAfterRotation());

        assertThat(both.derive("forms")).isEqualTo(TestSettings.masterKey(NEXT).derive("forms"));
        assertThat(both.accepted("forms")).contains(key.derive("forms"));
        assertThat(both.openFromClient(key.seal("code"))).contains("code");
        assertThat(both.reseal(both.reseal(key.seal("secret")).orElseThrow())).isEmpty();
    }

    @Test
    void retiredKeyOpensWhatTheStoreHoldsAndNothingThatAClientMade() {
        MasterKey next = TestSettings.masterKey(NEXT);
        MasterKey.Marks marks = rotating().marksAfterRotation();
        next.follow(marks);

        assertThat(marks.toString()).doesNotContain(TEXT);
        assertThat(next.open(key.seal("secret"))).isEqualTo("secret");
        assertThat(next.deriveForGood("ids")).isEqualTo(key.derive("ids"));
        assertThat(next.openFromClient(key.seal("code"))).isEmpty();
        assertThat(next.accepted("forms")).doesNotContain(key.derive("forms"));
        assertThat(next.acceptedOrRetired("tokens", 0)).contains(key.derive("tokens"));
        assertThat(next.acceptedOrRetired("tokens", Long.MAX_VALUE)).doesNotContain(key.derive("tokens"));
    }

    @Test
    void restoreToBeforeTheRotationIsFollowedAndAStrangeKeyIsNot() {
        MasterKey next = TestSettings.masterKey(NEXT);
        next.follow(rotating().marksAfterRotation());

        next.follow(key.marks());

        assertThat(key.open(next.seal("secret"))).isEqualTo("secret");
        assertThatThrownBy(() -> key.follow(next.marksAfterRotation()))
                .hasMessageContaining("rescind.previous-master-key");
    }

    private MasterKey rotating() {
        MasterKey both =
                new MasterKey(TestSettings.of(Map.of("rescind.master-key", NEXT, "rescind.previous-master-key", TEXT)));
        both.follow(key.marks());
        return both;
    }

    @Test
    void secretSealedUnderAnotherKeyBlamesTheSetting() {
        String sealed = TestSettings.masterKey(TEXT + "x").seal("secret");

        assertThatThrownBy(() -> key.open(sealed)).hasMessageContainingAll("rescind.master-key", "does not decrypt");
    }
}
