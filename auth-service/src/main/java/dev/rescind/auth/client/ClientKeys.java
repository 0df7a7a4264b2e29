package dev.rescind.auth.client;

import dev.rescind.auth.body.Member;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.revocation.Applied;
import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.ChangeResult;
import dev.rescind.auth.revocation.Outbox;
import dev.rescind.auth.revocation.ViewCoverage;
import dev.rescind.auth.settings.Lifetimes;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Digests;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.KeyException;
import dev.rescind.common.shared.Pem;
import dev.rescind.common.shared.PublicKeys;
import dev.rescind.common.shared.VerificationKey;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import jakarta.inject.Singleton;
import jakarta.ws.rs.DELETE;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Adds, deletes and checks the keys of clients. */
@Singleton
public final class ClientKeys {
    public static final String PUBLIC_KEY = "public_key";

    static final int MAX_KEYS = 20;

    private static final String SECRET = "secret";
    private static final Script<StoredKey> ADD = Script.of("client/add-key", StoredKey.class);
    private static final Script<List<StoredKey>> LIST = Script.list("client/list-keys", StoredKey.class);
    private static final Script<ChangeResult> DELETE = Script.of("client/delete-key", ChangeResult.class);
    private static final Script<Optional<ProvenClient.KeyUse>> USE =
            Script.optional("client/use-key", ProvenClient.KeyUse.class);

    private final Store store;
    private final Outbox outbox;
    private final RevokedIds view;
    private final Lifetimes lifetimes;
    private final RecentAnswers<ProvenClient> recent;

    ClientKeys(Store store, Outbox outbox, RevokedIds view, Lifetimes lifetimes, ViewCoverage coverage) {
        this.recent = new RecentAnswers<>(coverage);
        this.store = store;
        this.outbox = outbox;
        this.view = view;
        this.lifetimes = lifetimes;
    }

    /** Registers the body's public key or certificate, or else makes a secret one, which this answer alone shows. */
    public NewKey add(String client, KeyRequest sent) {
        Optional<Member<?>> source = sent.source();
        String type = source.map(Member::name).orElse(SECRET);
        ApiKey key = ApiKey.generate(Shards.of(client));
        Applied<StoredKey> added = outbox.applyAndRead(
                ADD,
                Shards.of(client),
                Args.of("client", client)
                        .and("id", key.id())
                        .and("limit", MAX_KEYS)
                        .and("type", type)
                        .and("proof", source.map(ClientKeys::proof).orElseGet(() -> Digests.sha256(key.secret())))
                        .and("name", Text.line(sent.name().orElse(""), 100))
                        .and("expires", sent.expiry(Instant.now().getEpochSecond())));
        if (added.change().found("client").declined()) {
            throw new ApiException(
                    409, "too_many_keys", "A client holds at most " + MAX_KEYS + " keys; delete one first.");
        }
        return new NewKey(KeyView.of(added.durable().orElseThrow()), source.isEmpty() ? key.text() : null);
    }

    public List<StoredKey> of(String client) {
        return store.run(LIST, Shards.of(client), Args.of("client", client)).stream()
                .sorted(Comparator.comparingLong(StoredKey::created).thenComparing(StoredKey::id))
                .toList();
    }

    public Change delete(String client, String id) {
        return RecentAnswers.outlasted(outbox.apply(
                        DELETE, Shards.of(client), Args.of("client", client).and("id", id)))
                .found("key");
    }

    /** Empty if the key is unknown, expired or deleted, or its client is disabled. */
    public CompletableFuture<Optional<ProvenClient>> useSecret(String text) {
        return ApiKey.parse(text)
                .map(key -> useAgain(key.id(), SECRET, Digests.sha256(key.secret())))
                .orElseGet(() -> CompletableFuture.completedFuture(Optional.empty()));
    }

    /** For a key that the caller has shown by a signature, which {@code nonce} keeps from being used twice. */
    public Optional<ProvenClient> useOnce(StoredKey key, String nonce, long seconds) {
        return Store.join(use(
                key.id(),
                Args.of("type", key.type())
                        .and("proof", key.proof())
                        .and("once", Digests.sha256(nonce))
                        .and("once_for", seconds)));
    }

    /** For a key that the caller has shown in the TLS handshake. */
    public Optional<ProvenClient> useShown(StoredKey key) {
        return Store.join(useAgain(key.id(), key.type(), key.proof()));
    }

    private CompletableFuture<Optional<ProvenClient>> useAgain(String id, String type, String proof) {
        String question = id + " " + type + " " + proof;
        // Within one second, since the key's expiry and the token's lifetime are counted from it.
        Optional<ProvenClient> known = recent.find(question, Shards.of(id))
                .filter(proven -> proven.at() == Instant.now().getEpochSecond()
                        && view.standing(proven.session()) == Standing.LIVE);
        long askedAt = System.nanoTime();
        return known.isPresent()
                ? CompletableFuture.completedFuture(known)
                : use(id, Args.of("type", type).and("proof", proof))
                        .thenApply(answer -> recent.keep(question, askedAt, answer));
    }

    private CompletableFuture<Optional<ProvenClient>> use(String id, Args args) {
        return store.runAsync(USE, Shards.of(id), args.and("id", id).and("span", lifetimes.span()))
                .thenApply(result -> result.map(ProvenClient::new)
                        .filter(proven -> view.standing(proven.session()) == Standing.LIVE));
    }

    private static String proof(Member<?> source) {
        return source.name().equals(PUBLIC_KEY)
                ? publicKey(source.required())
                : CertificateKeys.proof(source.name(), source.required().toString());
    }

    /** Parsed as text and never loaded as a setting is, which would let a caller name a file. */
    private static String publicKey(Object sent) {
        try {
            if (sent instanceof Map<?, ?> jwk && jwk.containsKey("d")) {
                throw new KeyException("holds a private key");
            }
            return Json.write((sent instanceof Map
                            ? VerificationKey.ofJwk(Json.write(sent))
                            : PublicKeys.of(Pem.parse(sent instanceof String pem ? pem : ""))
                                    .get(0))
                    .jwk());
        } catch (KeyException e) {
            throw ApiException.invalid(PUBLIC_KEY + " " + e.getMessage() + ".");
        }
    }
}
