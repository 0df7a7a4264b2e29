package dev.rescind.auth.key;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.ChangeResult;
import dev.rescind.auth.revocation.LogKeeper;
import dev.rescind.auth.revocation.Outbox;
import dev.rescind.auth.revocation.ScriptError;
import dev.rescind.auth.settings.MasterKey;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.core.shared.token.KeySource;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The keys that all instances share through the store. A retired key stays published until all it signed has expired. */
@Singleton
public final class KeyRing implements KeySource {
    private static final Script<KeyState> READ = Script.of("key/read", KeyState.class);
    private static final Script<ChangeResult> ADD = Script.of("key/add", ChangeResult.class);
    private static final Script<ChangeResult> REVOKE = Script.of("key/revoke", ChangeResult.class);

    /**
     * The store notes, for each key, the last expiry of anything that it may have signed. An instance books that time
     * this much further ahead than it needs, so that signing rarely waits for the store.
     */
    private static final long BOOK_AHEAD_SECONDS = 60;

    /**
     * How long a request for the JWKS waits for an audit of the log. Even with one call to Redis timing out as well,
     * the answer comes within the 3 s that the asking instance waits.
     */
    private static final long VERIFICATION_NANOS = Duration.ofMillis(1200).toNanos();

    /** The schedule waits at this many, since every verifier fetches them all and each stays for a day by default. */
    private static final int MOST_SCHEDULED_KEYS = 100;

    private final Store store;
    private final Outbox outbox;
    private final MasterKey masterKey;
    private final RevokedIds view;
    private final SigningSettings settings;
    private final Cache<String, SigningKey> unsealed =
            Caffeine.newBuilder().maximumSize(8).build();
    private final AtomicLong readings = new AtomicLong();
    private long newestReading;
    private volatile @Nullable KeyState state;
    private final LogKeeper keeper;

    KeyRing(
            Store store,
            Outbox outbox,
            MasterKey masterKey,
            RevokedIds view,
            SigningSettings settings,
            LogKeeper keeper) {
        this.keeper = keeper;
        this.store = store;
        this.outbox = outbox;
        this.masterKey = masterKey;
        this.view = view;
        this.settings = settings;
    }

    /** Puts the settings into effect if they changed since the last start, so a restart does not undo a rotation. */
    public void open() {
        String wanted = settings.supplied().map(SigningKey::kid).orElse(settings.algorithm());
        KeyState stored = read(new Args());
        if (stored.active().isEmpty() || !stored.keySetting().equals(wanted)) {
            SigningKey key = settings.supplied().orElseGet(() -> SigningKey.generate(wanted));
            if (add(key, Args.of("setting", wanted).and("only_if_needed", true)).error() == ScriptError.REVOKED
                    && !stored.keySetting().equals(wanted)) {
                throw SigningSettings.KEY.wrong("is a key that was revoked; supply a new one");
            }
        }
        read(new Args());
    }

    /**
     * The key to sign with. The store first notes that it signs something valid until {@code horizon}, so that the
     * key stays published, or its revocation stays in force, for that long.
     */
    public SigningKey signingKey(long horizon) {
        KeyState current = opened();
        for (int attempt = 0; attempt < 3; attempt++) {
            KeyState.Entry active = current.active()
                    .filter(key -> view.standing(key.kid()) == Standing.LIVE)
                    .orElse(null);
            if (active != null && active.until() >= horizon) {
                return unsealed.get(active.kid(), kid -> SigningKey.unseal(active.sealed(), masterKey));
            }
            if (active == null && attempt > 0) {
                // The store has lost its keys, or does not yet know that the log has revoked the active one.
                add(
                        SigningKey.generate(settings.algorithm()),
                        Args.of("only_if_needed", true).and("replacing", current.activeKey()));
            }
            current = read(Args.of("book_until", horizon + BOOK_AHEAD_SECONDS));
        }
        throw Refusal.STORE_UNAVAILABLE.exception();
    }

    /** Read from the store each time, so that it has any key with which another instance has begun to sign. */
    private String jwks(boolean verified) {
        KeyState last = opened();
        try {
            return read(new Args()).jwks(verified);
        } catch (RefusedException e) {
            return last.jwks(false);
        }
    }

    @Override
    public String fetch() {
        return jwks(false);
    }

    @Override
    public String fetchForLog(boolean verify) throws InterruptedException {
        return jwks(verify && keeper.verify(VERIFICATION_NANOS));
    }

    public List<SigningKeyView> list() {
        KeyState current = read(new Args());
        return current.keys().stream().map(current::describe).toList();
    }

    public SigningKeyView rotate(Optional<String> algorithm) {
        SigningKey key = SigningKey.generate(algorithm.orElse(settings.algorithm()));
        add(key, new Args());
        return list().stream()
                .filter(entry -> entry.kid().equals(key.kid()))
                .findFirst()
                .orElseThrow(Refusal.STORE_UNAVAILABLE::exception);
    }

    /** Of instances that find it due together, the first replaces the key and the others do nothing. */
    public void rotateIfDue() {
        settings.rotationPeriod().ifPresent(period -> {
            KeyState current = opened();
            current.active()
                    .filter(key -> System.currentTimeMillis() - key.created() >= period.toMillis())
                    .ifPresent(due -> {
                        if (current.keys().size() >= MOST_SCHEDULED_KEYS) {
                            throw new IllegalStateException("the JWKS has " + MOST_SCHEDULED_KEYS
                                    + " keys; raise rescind.signing.rotation-period");
                        }
                        add(
                                SigningKey.generate(due.algorithm()),
                                Args.of("only_if_needed", true).and("replacing", due.kid()));
                        read(new Args());
                    });
        });
    }

    /** Revoking the active key puts a new one in its place in the same step. */
    public Change revoke(String kid) {
        Change change = outbox.apply(
                        REVOKE,
                        Shards.GLOBAL,
                        Args.of("kid", kid)
                                .and(
                                        "key",
                                        SigningKey.generate(settings.algorithm())
                                                .toStored(masterKey)))
                .found("signing key");
        read(new Args());
        return change;
    }

    private Change add(SigningKey key, Args args) {
        Change change = outbox.apply(ADD, Shards.GLOBAL, args.and("key", key.toStored(masterKey)));
        change.requireDurable();
        return change;
    }

    private KeyState opened() {
        KeyState current = state;
        if (current == null) {
            throw Refusal.STORE_UNAVAILABLE.exception();
        }
        return current;
    }

    private KeyState read(Args args) {
        long reading = readings.incrementAndGet();
        KeyState fresh = store.run(READ, Shards.GLOBAL, args);
        synchronized (this) {
            // A slow answer must not bring back a key that a later one showed to be gone.
            if (reading > newestReading) {
                newestReading = reading;
                state = fresh;
            }
        }
        return fresh;
    }
}
