package dev.rescind.core.shared.proof;

import dev.rescind.common.shared.VerificationKey;
import dev.rescind.core.shared.feed.CaughtUp;
import dev.rescind.core.shared.token.Admission;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/** The check of a record under one pinned key, at one instant. */
final class Checker implements AutoCloseable {
    private final IssuerKeys keys;
    private final RecordCheck check;

    Checker(String issuer, VerificationKey key, Instant now) {
        Duration leeway = Duration.ofSeconds(30);
        InstantSource clock = InstantSource.fixed(now);
        RevokedIds view = new RevokedIds(clock, leeway);
        keys = new IssuerKeys(() -> "", List.of(key));
        check = new RecordCheck(issuer, keys, view, new Admission(view, CaughtUp.forGood(), clock, leeway), 10);
    }

    static Headers headers(byte @Nullable [] context, byte @Nullable [] proof) {
        return new RecordHeaders().add(ProofFormat.CONTEXT_HEADER, context).add(ProofFormat.PROOF_HEADER, proof);
    }

    /** "accepted" and the message id, or the denial. Any other failure is thrown. */
    String outcome(RecordBytes record, Headers headers) {
        try {
            return "accepted "
                    + check.check(record, headers, Standing.LIVE).join().id();
        } catch (CompletionException e) {
            if (e.getCause() instanceof RefusedException.Denied denied) {
                return Denial.of(denied.refusal()).code();
            }
            throw e;
        }
    }

    @Override
    public void close() {
        keys.close();
    }
}
