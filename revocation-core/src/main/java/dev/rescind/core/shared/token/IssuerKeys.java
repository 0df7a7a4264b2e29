package dev.rescind.core.shared.token;

import dev.rescind.common.shared.VerificationKey;
import dev.rescind.core.shared.feed.LogStatements;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An issuer's public keys: configured ones, or else its JWKS, fetched off the caller's thread. */
public final class IssuerKeys implements AutoCloseable {
    private final KeySource source;
    private final Map<String, VerificationKey> configured = new HashMap<>();
    private final Fetches fetches;
    private volatile @Nullable KeySet current;

    public IssuerKeys(KeySource source, List<VerificationKey> configured) {
        this("The issuer's keys", source, configured);
    }

    IssuerKeys(String what, KeySource source, List<VerificationKey> configured) {
        this.source = source;
        this.fetches = new Fetches("jwks", what, () -> current = KeySet.parse(source.fetch()));
        configured.forEach(key -> this.configured.put(key.thumbprint(), key));
    }

    public void start(Duration refreshPeriod) {
        if (configured.isEmpty()) {
            fetches.every(refreshPeriod, () -> true);
        }
    }

    public boolean loaded() {
        return !configured.isEmpty() || current != null;
    }

    boolean lists(String kid) {
        KeySet set = current;
        return configured.containsKey(kid) || (set != null && set.keys().containsKey(kid));
    }

    public long fetches() {
        return fetches.count();
    }

    public Optional<String> trouble() {
        return fetches.trouble();
    }

    /** What the issuer says of the revocation log, which travels in the same document as its keys. */
    public LogStatements statements() {
        return new LogStatements(source::fetchForLog, configured.isEmpty());
    }

    void beginWith(IssuerKeys earlier) {
        current = earlier.current;
    }

    KeySource source() {
        return source;
    }

    @Nullable
    VerificationKey known(String kid) {
        if (configured.size() == 1) {
            return configured.values().iterator().next();
        }
        KeySet set = current;
        return !configured.isEmpty()
                ? configured.get(kid)
                : set == null ? null : set.keys().get(kid);
    }

    /** RFC 7515 section 4.1.4 makes {@code kid} optional, and another issuer with a single key may leave it out. */
    @Nullable
    VerificationKey knownOrOnly(String kid) {
        KeySet set = current;
        return kid.isEmpty() && set != null && set.keys().size() == 1
                ? set.keys().values().iterator().next()
                : known(kid);
    }

    public CompletableFuture<VerificationKey> find(String kid) {
        return find(() -> known(kid));
    }

    /** Fetches if the look-up finds nothing, so a new key is never refused. */
    CompletableFuture<VerificationKey> find(Supplier<@Nullable VerificationKey> lookUp) {
        VerificationKey known = lookUp.get();
        if (known != null) {
            return CompletableFuture.completedFuture(known);
        }
        return fetches.until(() -> lookUp.get() != null || !configured.isEmpty())
                .thenApply(fetched -> {
                    VerificationKey key = lookUp.get();
                    if (key == null) {
                        throw (fetched ? Refusal.TOKEN_UNKNOWN_KEY : Refusal.KEYS_UNAVAILABLE).exception();
                    }
                    return key;
                });
    }

    @Override
    public void close() {
        fetches.close();
    }
}
