package dev.rescind.auth.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.auth.settings.Lifetimes;
import dev.rescind.auth.settings.MasterKey;
import dev.rescind.auth.store.Digests;
import dev.rescind.auth.store.Shards;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/** Knows the keys under which refresh tokens are written and read. */
@Singleton
public final class RefreshTokens {
    private static final String PURPOSE = "refresh tokens";

    private final MasterKey masterKey;
    private final long sessionLifetime;

    RefreshTokens(MasterKey masterKey, Lifetimes lifetimes) {
        this.masterKey = masterKey;
        this.sessionLifetime = lifetimes.session();
    }

    /** Empty unless this service issued the text. Its session may have ended. */
    public Optional<RefreshToken> read(String text) {
        if (!text.strip().startsWith("rsr_")) {
            return Optional.empty();
        }
        // A retired master key counts for as long as its sessions can last. It is of no use without a session's secret.
        return masterKey.acceptedOrRetired(PURPOSE, Instant.now().getEpochSecond() - sessionLifetime).stream()
                .flatMap(key -> RefreshToken.read(text, key).stream())
                .findFirst();
    }

    /** The renewal's refresh token, for use with a proof of that DPoP key alone. An empty thumbprint binds nothing. */
    public String boundTo(String thumbprint, Renewal renewal) {
        if (thumbprint.isEmpty()) {
            return renewal.refreshToken();
        }
        RefreshToken plain = read(renewal.refreshToken()).orElseThrow();
        return new RefreshToken(plain.session(), plain.secret(), plain.generation(), thumbprint)
                .write(masterKey.derive(PURPOSE));
    }

    /** The first token of a credential's session. One credential always gives the same session id. */
    RefreshToken firstFor(Credential credential, String user) {
        UUID derived =
                UUID.nameUUIDFromBytes(Digests.mac(masterKey.deriveForGood(PURPOSE), "credential " + credential.id())
                        .getBytes(UTF_8));
        return RefreshToken.first(Shards.near(derived, Shards.of(user)));
    }

    String successorOf(RefreshToken token, long generation) {
        return new RefreshToken(token.session(), token.secret(), generation, "").write(masterKey.derive(PURPOSE));
    }
}
