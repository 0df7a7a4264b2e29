package dev.rescind.auth.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.auth.settings.MasterKey;
import dev.rescind.auth.store.Digests;
import dev.rescind.auth.store.Shards;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.UUID;

/** Holds the key under which refresh tokens are written and read. */
@Singleton
public final class RefreshTokens {
    private final byte[] key;

    RefreshTokens(MasterKey masterKey) {
        this.key = masterKey.derive("refresh tokens");
    }

    /** Empty unless this service issued the text. Its session may have ended. */
    public Optional<RefreshToken> read(String text) {
        return RefreshToken.read(text, key);
    }

    /** The renewal's refresh token, for use with a proof of that DPoP key alone. An empty thumbprint binds nothing. */
    public String boundTo(String thumbprint, Renewal renewal) {
        if (thumbprint.isEmpty()) {
            return renewal.refreshToken();
        }
        RefreshToken plain = read(renewal.refreshToken()).orElseThrow();
        return new RefreshToken(plain.session(), plain.secret(), plain.generation(), thumbprint).write(key);
    }

    /** The first token of a credential's session. One credential always gives the same session id. */
    RefreshToken firstFor(Credential credential, String user) {
        UUID derived = UUID.nameUUIDFromBytes(
                Digests.mac(key, "credential " + credential.id()).getBytes(UTF_8));
        return RefreshToken.first(Shards.near(derived, Shards.of(user)));
    }

    String successorOf(RefreshToken token, long generation) {
        return new RefreshToken(token.session(), token.secret(), generation, "").write(key);
    }
}
