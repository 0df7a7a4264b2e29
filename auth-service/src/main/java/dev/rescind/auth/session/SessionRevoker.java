package dev.rescind.auth.session;

import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.ChangeResult;
import dev.rescind.auth.revocation.Outbox;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Digests;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.common.shared.Reason;
import dev.rescind.core.shared.token.VerifiedToken;
import jakarta.inject.Singleton;

/** Ends sessions. Each method is one atomic step in the user's shard. */
@Singleton
public final class SessionRevoker {
    private static final Script<ChangeResult> END = Script.of("session/end", ChangeResult.class);
    private static final Script<ChangeResult> END_ALL = Script.of("session/end-all", ChangeResult.class);

    private final Outbox outbox;

    SessionRevoker(Outbox outbox) {
        this.outbox = outbox;
    }

    /** The change's error is {@code NOT_FOUND} unless the session is {@code user}'s. */
    public Change end(String user, String id, Reason reason) {
        return outbox.apply(END, Shards.of(id), ending(id, reason).and("user", user));
    }

    /** Ends the grant that a verified {@code id_token_hint} names. It is revoked even if the store has lost it. */
    public Change endHinted(String user, String id) {
        return outbox.apply(
                END, Shards.of(id), ending(id, Reason.LOGOUT).and("user", user).and("proven", !id.isEmpty()));
    }

    /** Revokes the token's session even if the store has lost it. */
    Change logOut(VerifiedToken token, boolean fromCookie) {
        return outbox.apply(
                END,
                Shards.of(token.session()),
                ending(token.session(), Reason.LOGOUT)
                        .and("user", token.subject())
                        .and("horizon", token.horizon())
                        .and("browser", fromCookie));
    }

    public Change end(Visitor visitor, Reason reason) {
        return end(visitor.user().id(), visitor.session().id(), reason);
    }

    Change logOut(RefreshToken token, boolean fromCookie) {
        return outbox.apply(
                END,
                Shards.of(token.session()),
                ending(token.session(), Reason.LOGOUT)
                        .and("secret", Digests.sha256(token.secret()))
                        .and("browser", fromCookie));
    }

    /** The change's error is {@code OTHER_CLIENT} if the token is not {@code client}'s. */
    public Change revoke(RefreshToken token, String client) {
        return outbox.apply(
                END,
                Shards.of(token.session()),
                ending(token.session(), Reason.TOKEN_REVOKED)
                        .and("secret", Digests.sha256(token.secret()))
                        .and("client", client));
    }

    public Change endAll(String user, Reason reason) {
        return outbox.apply(END_ALL, Shards.of(user), Args.of("user", user).and("reason", reason.wireName()))
                .found("user");
    }

    /** Log out everywhere. */
    public Change endAll(VerifiedToken token, boolean keepCurrent) {
        return outbox.apply(
                END_ALL,
                Shards.of(token.subject()),
                Args.of("user", token.subject())
                        .and("reason", Reason.LOGOUT_EVERYWHERE.wireName())
                        .and(keepCurrent ? "keep" : "current", token.session())
                        .and("horizon", token.horizon()));
    }

    private static Args ending(String id, Reason reason) {
        return Args.of("id", id).and("reason", reason.wireName()).and("voluntary", reason.voluntary());
    }
}
