package dev.rescind.auth.issuer;

import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.ChangeResult;
import dev.rescind.auth.revocation.Outbox;
import dev.rescind.auth.settings.Lifetimes;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.common.shared.ForeignIds;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Revokes another issuer's tokens, and all that was exchanged for them. Every way to hear of a logout ends here. */
@Singleton
final class IssuerRevoker {
    private static final Script<Optional<Long>> NOTE = Script.optional("issuer/note-revocation", Long.class);
    private static final Script<ChangeResult> REVOKE = Script.of("issuer/revoke", ChangeResult.class);

    private final Store store;
    private final Outbox outbox;
    private final StandInSessions sessions;
    private final Lifetimes lifetimes;
    private final long leeway;

    IssuerRevoker(
            Store store, Outbox outbox, StandInSessions sessions, Lifetimes lifetimes, ConsumerSettings settings) {
        this.store = store;
        this.outbox = outbox;
        this.sessions = sessions;
        this.lifetimes = lifetimes;
        this.leeway = settings.clockLeeway().toSeconds();
    }

    /** A time that a caller or an issuer states. One far ahead would lock out logins that have yet to happen. */
    static long requirePast(String name, long second) {
        if (second <= 0 || second > Instant.now().getEpochSecond() + Lifetimes.MARGIN) {
            throw ApiException.invalid(
                    name + " must be in seconds since 1970, and not in the future; check the clocks.");
        }
        return second;
    }

    /** {@code at} is when access ended at the issuer. There is at least one target. */
    Change revoke(IssuerRecord issuer, List<Target> targets, long at, String reason) {
        long lifetime = store.run(
                        NOTE, Shards.GLOBAL, Args.of("id", issuer.id()).and("at", at))
                .orElseThrow(() -> ApiException.notFound("issuer"));
        return targets.stream()
                .map(target -> revoke(issuer, target, at, lifetime, reason))
                .reduce(Change::and)
                .orElseThrow();
    }

    /** {@code lifetime} is the longest that a token may have. */
    Change revoke(IssuerRecord issuer, Target target, long at, long lifetime, String reason) {
        // An id also reaches a token that the issuer's clock dates a little later.
        long issuedUpTo = target.kind() == Target.Kind.CUT_OFF ? at : at + leeway;
        long last = issuedUpTo + lifetime + 1;
        if (target.kind() == Target.Kind.TOKEN) {
            // What is exchanged for a token depends on this very id, which is revoked whatever time came with it.
            return store(
                    issuer,
                    target,
                    target.id(),
                    reason,
                    Math.max(at, Instant.now().getEpochSecond()) + leeway + lifetime + 1 + lifetimes.context());
        }
        // The derived tokens first: if the process dies in between, the caller has no answer and tries again.
        Change derived = sessions.end(issuer, target, issuedUpTo, last, reason);
        String id = target.kind() == Target.Kind.CUT_OFF ? new ForeignIds.CutOff(target.id(), at).id() : target.id();
        return derived.and(store(issuer, target, id, reason, last));
    }

    private Change store(IssuerRecord issuer, Target target, String id, String reason, long last) {
        return outbox.apply(
                REVOKE,
                Shards.of(id),
                Args.of("kind", target.kind().wireName)
                        .and("id", id)
                        .and("issuer", issuer.id())
                        .and("subject", target.subject())
                        .and("reason", reason)
                        .and("last", last));
    }
}
