package dev.rescind.core.shared.token;

import dev.rescind.common.shared.ForeignIds;
import dev.rescind.common.shared.Protocol;
import dev.rescind.common.shared.VerificationKey;
import dev.rescind.core.shared.issuer.ForeignClaims;
import dev.rescind.core.shared.issuer.IssuerStatement;
import dev.rescind.core.shared.issuer.RegisteredIssuer;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import java.net.URI;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One revision of a registered issuer's record, with its keys. It alone makes verified tokens of that issuer's. */
public final class TrustedIssuer implements AutoCloseable {
    /** Few issuers follow RFC 9068 section 2.1, so the claims must tell an access token from the others. */
    private static final List<String> TYPES = List.of("", "JWT", Protocol.ACCESS_TOKEN_TYPE);

    private static final System.Logger LOG = System.getLogger(TrustedIssuer.class.getName());
    private static final String WRONG_OFFSET =
            "it does not date its tokens back, so they can outlive a cut-off; set its issued_at_offset to 0";
    private static final Duration KEY_REFRESH = Duration.ofMinutes(1);

    private record Signed(String kid, VerificationKey key, Map<String, Object> claims) {}

    private final RegisteredIssuer record;
    private final ForeignIds ids;
    private final String revisionId;
    private final IssuerKeys keys;
    private final long leewaySeconds;
    private final AtomicBoolean keysStarted = new AtomicBoolean();
    private final AtomicBoolean offsetBelied = new AtomicBoolean();
    private volatile long contextLifetime;
    private volatile boolean saidToBeSilent;
    private volatile long heardUntil;
    private volatile boolean outdated;
    private volatile long checkedAtVersion;

    /** {@code askedAt} is when the statement was asked for, by {@link System#nanoTime}. */
    public TrustedIssuer(IssuerStatement statement, long askedAt, Duration leeway) {
        record = statement.record();
        ids = new ForeignIds(record.issuer());
        revisionId = ids.revision(record.revision());
        String location = record.jwksUrl();
        keys = new IssuerKeys(
                "The keys of the issuer " + record.id(),
                location == null ? new DiscoveredKeySource(record.issuer()) : new HttpKeySource(URI.create(location)),
                List.of());
        leewaySeconds = leeway.toSeconds();
        confirm(statement, askedAt);
    }

    /** So that changing a record while the issuer is down does not cost the keys. */
    public TrustedIssuer withKeysOf(@Nullable TrustedIssuer earlier) {
        if (earlier != null
                && earlier.record.issuer().equals(record.issuer())
                && Objects.equals(earlier.record.jwksUrl(), record.jwksUrl())) {
            keys.beginWith(earlier.keys);
        }
        return this;
    }

    public RegisteredIssuer record() {
        return record;
    }

    public ForeignIds ids() {
        return ids;
    }

    /** The id whose revocation says that the record has changed. */
    public String revisionId() {
        return revisionId;
    }

    /** Checks a bearer token. Already complete unless its key must be fetched; fails with a {@link RefusedException}. */
    CompletableFuture<VerifiedToken> verify(String raw) {
        return verifyBound(raw).thenApply(token -> {
            // Whoever takes a bound token with no proof undoes the binding, and admission checks only DPoP's.
            Object binding = token.claims().get("cnf");
            if (binding != null
                    && !(binding instanceof Map<?, ?> ways
                            && ways.containsKey("jkt")
                            && !ways.containsKey("x5t#S256"))) {
                throw Refusal.TOKEN_WRONG_TYPE.exception();
            }
            return token;
        });
    }

    /** As {@link #verify}, for a token that comes from a service, which has checked any binding to a key. */
    public CompletableFuture<VerifiedToken> verifyBound(String raw) {
        return signed(raw, TYPES, signed -> {
            VerifiedToken token = read(raw, signed.kid(), signed.key(), signed.claims(), true);
            if (Collections.disjoint(token.audiences(), record.audiences())) {
                throw Refusal.TOKEN_WRONG_AUDIENCE.exception();
            }
            return token;
        });
    }

    /** The claims of something else that the issuer signed, such as a logout token. Only its type and issuer are checked. */
    public CompletableFuture<Map<String, Object>> statement(String raw, List<String> types) {
        return signed(raw, types, Signed::claims);
    }

    private <T> CompletableFuture<T> signed(String raw, List<String> types, Function<Signed, T> reader) {
        try {
            UnverifiedJws jws = new UnverifiedJws(raw, types);
            // Not before now: a service with a verifier of its own needs no keys, and may have no way to them.
            if (!keysStarted.getAndSet(true)) {
                keys.start(KEY_REFRESH);
            }
            return keys.find(() -> key(jws.kid())).thenApply(key -> {
                Map<String, Object> claims = jws.verify(key).getClaimsMap();
                if (!(claims.get("iss") instanceof String named)
                        || !ForeignIds.comparable(named).equals(ForeignIds.comparable(record.issuer()))) {
                    throw Refusal.TOKEN_WRONG_ISSUER.exception();
                }
                return reader.apply(new Signed(jws.kid(), key, claims));
            });
        } catch (RefusedException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    /** For a token whose signature and audience the application's own verifier has accepted. */
    VerifiedToken accept(String raw, ClaimedToken claimed, boolean asAccessToken) {
        return read(raw, claimed.kid(), null, claimed.claims(), asAccessToken);
    }

    private VerifiedToken read(
            String raw, String kid, @Nullable VerificationKey key, Map<String, Object> claims, boolean asAccessToken) {
        ForeignClaims read = ForeignClaims.read(record, claims, System.currentTimeMillis() / 1000 + leewaySeconds);
        if (asAccessToken && !read.isAccessToken()) {
            throw Refusal.TOKEN_WRONG_TYPE.exception();
        }
        if (read.expires() == 0) {
            throw Refusal.TOKEN_MALFORMED.exception();
        }
        if (!read.isRevocable()) {
            throw Refusal.TOKEN_NOT_REVOCABLE.exception();
        }
        if (read.outlivesRevocations(record)) {
            throw Refusal.TOKEN_LIFETIME_TOO_LONG.exception();
        }
        // Minutes from now, nothing tells such a token from one that was dated back, so only the admin can mend this.
        if (read.beliesOffset() && !offsetBelied.getAndSet(true)) {
            LOG.log(System.Logger.Level.ERROR, "The issuer " + record.id() + ": " + WRONG_OFFSET);
        }
        return new VerifiedToken(raw, kid, key, claims, read, this);
    }

    /** The auth-service has said that this revision is the present one. A heartbeat counts from the question, not the answer. */
    public void confirm(IssuerStatement statement, long askedAt) {
        Long heardFor = statement.heardForMs();
        contextLifetime = statement.contextLifetime();
        heardUntil = askedAt + TimeUnit.MILLISECONDS.toNanos(heardFor == null ? 0 : heardFor);
        saidToBeSilent = heardFor != null && heardFor == 0;
        outdated = false;
    }

    /** It stays so when the view forgets the revocation, until the auth-service confirms the record. */
    boolean isOutdated(RevokedIds view) {
        long version = view.version();
        if (!outdated && version != checkedAtVersion) {
            if (view.standing(revisionId) == Standing.LIVE) {
                checkedAtVersion = version;
            } else {
                outdated = true;
            }
        }
        return outdated;
    }

    /** Where heartbeats are required, an auth-service that cannot be asked counts as silence too. */
    boolean isSilent() {
        return record.requireHeartbeat() ? System.nanoTime() - heardUntil >= 0 : saidToBeSilent;
    }

    @Nullable
    Refusal trouble(RevokedIds view) {
        if (isOutdated(view)) {
            return Refusal.ISSUER_UNAVAILABLE;
        }
        return record.requireHeartbeat() && isSilent() ? Refusal.ISSUER_SILENT : null;
    }

    /** What is wrong with its keys or its record, in words for an operator. */
    public Optional<String> warning() {
        return offsetBelied.get()
                ? Optional.of(WRONG_OFFSET)
                : keys.trouble().map(cause -> "its keys cannot be fetched: " + cause);
    }

    @Nullable
    VerificationKey key(String kid) {
        return keys.knownOrOnly(kid);
    }

    long contextLifetime() {
        return contextLifetime;
    }

    @Override
    public void close() {
        outdated = true;
        keys.close();
    }
}
