package dev.rescind.auth.issuer;

import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.ChangeResult;
import dev.rescind.auth.revocation.Outbox;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.core.shared.token.Origin;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import jakarta.inject.Singleton;
import java.util.List;

/**
 * Ties what Rescind issues for another issuer's token to that token's cut-offs, by ids alone, so that a reader of the
 * log who knows nothing of cut-offs stays right.
 *
 * <p>Each scope that the token is in (its user, session, client and issuer) has a session here that stands in for the
 * scope's tokens of that second. The exchanged token depends on all of them, and a cut-off revokes those of its scope up
 * to its own second. So even a cut-off of everything revokes about a thousand ids at most.
 */
@Singleton
final class StandInSessions {
    private static final Script<Joined> JOIN = Script.of("issuer/join-session", Joined.class);
    private static final Script<ChangeResult> END = Script.of("issuer/end-sessions", ChangeResult.class);

    private record Joined(String id) {}

    private final Outbox outbox;

    StandInSessions(Outbox outbox) {
        this.outbox = outbox;
    }

    /** Their ids, the user's first. Each script also looks at its scope's cut-off, so no exchange slips past one. */
    List<String> join(VerifiedToken token, Origin origin) {
        return origin.scopes().stream()
                .map(scope -> outbox.applyAndRead(
                                JOIN,
                                Shards.of(scope),
                                Args.of("scope", scope)
                                        .and("issued_at", origin.issuedAt())
                                        .and("horizon", token.horizon())
                                        .and("id", Shards.newId(Shards.of(scope))))
                        .durable()
                        .orElseThrow(Refusal.TOKEN_REVOKED::exception)
                        .id())
                .toList();
    }

    Change end(IssuerRecord issuer, Target target, long issuedUpTo, long last, String reason) {
        return outbox.apply(
                END,
                Shards.of(target.id()),
                Args.of("scope", target.id())
                        .and("at", issuedUpTo)
                        .and("last", last)
                        .and("subject", target.subject())
                        .and("reason", reason)
                        .and("issuer", issuer.id())
                        .and("since", issuer.createdAt()));
    }
}
