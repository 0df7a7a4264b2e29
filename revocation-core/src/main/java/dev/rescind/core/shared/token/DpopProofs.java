package dev.rescind.core.shared.token;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.rescind.common.shared.VerificationKey;
import dev.rescind.core.shared.view.RevokedIds;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jose4j.lang.HashUtil;

/** Checks DPoP proofs, and remembers each for as long as its time would pass (RFC 9449 sections 4.3 and 11.1). */
public final class DpopProofs {

    private static final long LIFETIME_SECONDS = 60;
    private static final int MAX_KEYS = 10_000;
    private static final String SPENT_HERE = DpopProofs.class.getName();

    private final InstantSource clock;
    private final long leewaySeconds;

    /** The view's own table: a few bytes an entry, whatever a client puts in {@code jti}. */
    private final RevokedIds spent;

    private final AtomicLong purgedAt = new AtomicLong();

    /** Preparing a key costs more than checking a signature with it. */
    private final Map<String, VerificationKey> keys = new ConcurrentHashMap<>();

    DpopProofs(InstantSource clock, Duration leeway) {
        this.clock = clock;
        this.leewaySeconds = leeway.plusMillis(999).toSeconds();
        this.spent = new RevokedIds(clock, leeway);
    }

    /** For a request for a token (section 5). Returns the thumbprint of the key that the client has shown to hold. */
    public String keyShownIn(Presentation request) {
        DpopProof proof = checked(request);
        spend(proof, request);
        return proof.key();
    }

    /** Section 7: a bound token counts only with a proof of its key, and only a bound token counts as one. */
    void requireHolder(VerifiedToken token, Presentation request) {
        String key = token.boundKey();
        boolean asDpop = BearerHeader.isDpop(request.authorization());
        if (key == null && !asDpop) {
            return;
        }
        if (key == null || !asDpop) {
            throw (key == null ? Refusal.TOKEN_NOT_BOUND : Refusal.TOKEN_BOUND).exception();
        }
        DpopProof proof = checked(request);
        if (!proof.key().equals(key)) {
            throw Refusal.DPOP_WRONG_KEY.exception();
        }
        if (!proof.tokenHash().equals(hash(token.raw()))) {
            throw Refusal.DPOP_WRONG_TOKEN.exception();
        }
        spend(proof, request);
    }

    private DpopProof checked(Presentation request) {
        List<String> sent = request.proofs();
        if (sent.isEmpty()) {
            throw Refusal.DPOP_MISSING.exception();
        }
        if (sent.size() > 1) {
            throw Refusal.DPOP_MALFORMED.exception();
        }
        DpopProof proof = DpopProof.read(sent.get(0).strip(), this::key);
        if (!request.hasMethod(proof.method())) {
            throw Refusal.DPOP_WRONG_METHOD.exception();
        }
        if (!request.isFor(proof.url())) {
            throw Refusal.DPOP_WRONG_URL.exception();
        }
        long now = clock.millis() / 1000;
        if (proof.issuedAt() > now + leewaySeconds || proof.issuedAt() < now - LIFETIME_SECONDS - leewaySeconds) {
            throw Refusal.DPOP_EXPIRED.exception();
        }
        return proof;
    }

    private void spend(DpopProof proof, Presentation request) {
        String id = "proof " + proof.key() + " " + proof.id();
        if (id.equals(request.notes().get(SPENT_HERE))) {
            return;
        }
        // The table also says no if the proof has run out since its check, when its first use may be forgotten.
        if (!spent.add(id, proof.issuedAt() + LIFETIME_SECONDS, false)) {
            throw Refusal.DPOP_REPLAYED.exception();
        }
        request.notes().put(SPENT_HERE, id);

        long period = clock.millis() / 1000 / LIFETIME_SECONDS;
        if (purgedAt.getAndSet(period) != period) {
            spent.purge();
        }
    }

    private VerificationKey key(String jwk) {
        if (keys.size() >= MAX_KEYS) {
            keys.clear();
        }
        // Anyone can send a key, so one that is padded with other members is not kept.
        return jwk.length() > 1024 ? VerificationKey.ofJwk(jwk) : keys.computeIfAbsent(jwk, VerificationKey::ofJwk);
    }

    private static String hash(String token) {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(HashUtil.getMessageDigest("SHA-256").digest(token.getBytes(US_ASCII)));
    }
}
