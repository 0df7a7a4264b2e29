package dev.rescind.auth.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.auth.store.Digests;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class RefreshTokenTest {
    private final Random random = new Random(11);

    @Test
    void writtenTokenReadsBackUnderItsKeyOnly() {
        for (int round = 0; round < 500; round++) {
            byte[] key = bytes(32);
            RefreshToken token = token();

            assertThat(RefreshToken.read(" " + token.write(key) + "\r\n", key)).contains(token);
            assertThat(RefreshToken.read(token.write(key), bytes(32))).isEmpty();
            assertThat(token.toString()).doesNotContain(token.secret());
        }
    }

    @Test
    void anyChangedRemovedOrAddedCharacterSpoilsIt() {
        byte[] key = bytes(32);
        for (int round = 0; round < 5000; round++) {
            String text = token().write(key);
            int at = random.nextInt(text.length());
            String other = String.valueOf((char) random.nextInt('!', '~'));
            String changed = text.substring(0, at)
                    + (random.nextBoolean() ? other : "")
                    + text.substring(at + random.nextInt(2));

            assertThat(RefreshToken.read(changed, key).isPresent()).as(changed).isEqualTo(changed.equals(text));
        }
    }

    @Test
    void oversizedTextIsNoToken() {
        byte[] key = bytes(32);
        String text = token().write(key);
        for (int at = 0; at <= text.length(); at += 10) {
            String padded = text.substring(0, at) + "1".repeat(8 << 20) + text.substring(at);
            assertThat(RefreshToken.read(padded, key)).isEmpty();
        }
    }

    private RefreshToken token() {
        return new RefreshToken(
                new UUID(random.nextLong(), random.nextLong()).toString(),
                Digests.base64(bytes(16)),
                random.nextLong(1L << random.nextInt(39)),
                random.nextBoolean() ? "" : Digests.base64(bytes(32)));
    }

    private byte[] bytes(int count) {
        byte[] bytes = new byte[count];
        random.nextBytes(bytes);
        return bytes;
    }
}
