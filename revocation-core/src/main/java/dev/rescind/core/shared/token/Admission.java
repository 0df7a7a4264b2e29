package dev.rescind.core.shared.token;

import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import java.time.Duration;
import java.time.InstantSource;

/** What is checked on every use of a token, cached or not: the time, the view and the view's freshness. */
public final class Admission {
    private final RevokedIds view;
    private final Freshness freshness;
    private final InstantSource clock;
    private final long leewayMillis;
    private final DpopProofs proofs;

    public Admission(RevokedIds view, Freshness freshness, InstantSource clock, Duration leeway) {
        this.view = view;
        this.freshness = freshness;
        this.clock = clock;
        this.leewayMillis = leeway.toMillis();
        this.proofs = new DpopProofs(clock, leeway);
    }

    /** For a caller's token where no proof can come with it. One that is bound to a key is refused. */
    public AdmittedToken admit(VerifiedToken token) {
        AdmittedToken admitted = admit(token, Standing.LIVE);
        if (token.boundKey() != null) {
            throw Refusal.TOKEN_BOUND.exception();
        }
        return admitted;
    }

    /** For a caller's token in a request. The proof comes last, so that a 503 does not spend it. */
    public AdmittedToken admit(VerifiedToken token, Presentation request) {
        AdmittedToken admitted = admit(token, Standing.LIVE);
        proofs.requireHolder(token, request);
        return admitted;
    }

    /**
     * Admits a token whose standing is no worse than {@code tolerated}, whoever holds it. That is for a token which is
     * asked about or passed on, and for one whose holder is checked elsewhere.
     */
    public AdmittedToken admit(VerifiedToken token, Standing tolerated) {
        // Read before the view: a catch-up that ends between the two must not vouch for the earlier look.
        boolean fresh = freshness.mayServe();
        refuseKnownBad(token, tolerated);
        if (!fresh) {
            throw Refusal.VIEW_STALE.exception();
        }
        Refusal trouble = token.issuerTrouble(view);
        if (trouble != null) {
            throw trouble.exception();
        }
        return new AdmittedToken(token);
    }

    /** For work that outlasts its request. False also for a token that has merely expired. */
    public boolean isRevoked(VerifiedToken token) {
        return token.standing(view) != Standing.LIVE;
    }

    /** For a call that can only revoke, which must get through while the log cannot be read. */
    public AdmittedToken admitEvenIfStale(VerifiedToken token, Presentation request) {
        refuseKnownBad(token, Standing.LIVE);
        proofs.requireHolder(token, request);
        return new AdmittedToken(token);
    }

    public DpopProofs proofs() {
        return proofs;
    }

    private void refuseKnownBad(VerifiedToken token, Standing tolerated) {
        // The view before the clock: an entry purged in between belongs to a token that has expired by then.
        Standing standing = token.standing(view);
        long now = clock.millis();
        if ((now - leewayMillis) / 1000 >= token.expires()) {
            throw Refusal.TOKEN_EXPIRED.exception();
        }
        if ((now + leewayMillis) / 1000 < token.notBefore()) {
            throw Refusal.TOKEN_NOT_YET_VALID.exception();
        }
        if (standing.compareTo(tolerated) > 0) {
            throw Refusal.TOKEN_REVOKED.exception();
        }
    }
}
