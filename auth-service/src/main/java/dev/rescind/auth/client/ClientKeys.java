package dev.rescind.auth.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Body;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.revocation.Applied;
import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.ChangeResult;
import dev.rescind.auth.revocation.Outbox;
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
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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

    ClientKeys(Store store, Outbox outbox, RevokedIds view, Lifetimes lifetimes) {
        this.store = store;
        this.outbox = outbox;
        this.view = view;
        this.lifetimes = lifetimes;
    }

    /** Registers the body's public key or certificate, or else makes a secret one, which this answer alone shows. */
    public ObjectNode add(String client, Body body) {
        List<String> types = Stream.concat(Stream.of(PUBLIC_KEY), CertificateKeys.TYPES.stream())
                .toList();
        body.only(Stream.concat(types.stream(), Stream.of("name", "expires_at", "expires_in"))
                .collect(Collectors.toSet()));
        String type = types.stream()
                .filter(body::has)
                .reduce((one, other) -> {
                    throw ApiException.invalid("Give " + one + " or " + other + ", not both.");
                })
                .orElse(SECRET);
        ApiKey key = ApiKey.generate(Shards.of(client));
        boolean secret = type.equals(SECRET);
        Applied<StoredKey> added = outbox.applyAndRead(
                ADD,
                Shards.of(client),
                Args.of("client", client)
                        .and("id", key.id())
                        .and("limit", MAX_KEYS)
                        .and("type", type)
                        .and(
                                "proof",
                                secret
                                        ? Digests.sha256(key.secret())
                                        : type.equals(PUBLIC_KEY)
                                                ? publicKey(body.node(PUBLIC_KEY))
                                                : CertificateKeys.proof(type, body.text(type)))
                        .and("name", Text.line(body.optionalText("name").orElse(""), 100))
                        .and("expires", expiry(body)));
        if (added.change().found("client").declined()) {
            throw new ApiException(
                    409, "too_many_keys", "A client holds at most " + MAX_KEYS + " keys; delete one first.");
        }
        ObjectNode json = added.durable().orElseThrow().toJson();
        return secret ? json.put("key", key.text()) : json;
    }

    public List<StoredKey> of(String client) {
        return store.run(LIST, Shards.of(client), Args.of("client", client)).stream()
                .sorted(Comparator.comparingLong(StoredKey::created).thenComparing(StoredKey::id))
                .toList();
    }

    public Change delete(String client, String id) {
        return outbox.apply(DELETE, Shards.of(client), Args.of("client", client).and("id", id))
                .found("key");
    }

    /** Empty if the key is unknown, expired or deleted, or its client is disabled. */
    public CompletableFuture<Optional<ProvenClient>> useSecret(String text) {
        return ApiKey.parse(text)
                .map(key -> use(key.id(), Args.of("type", SECRET).and("proof", Digests.sha256(key.secret()))))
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
        return Store.join(use(key.id(), Args.of("type", key.type()).and("proof", key.proof())));
    }

    private CompletableFuture<Optional<ProvenClient>> use(String id, Args args) {
        return store.runAsync(USE, Shards.of(id), args.and("id", id).and("span", lifetimes.span()))
                .thenApply(result -> result.map(ProvenClient::new)
                        .filter(proven -> view.standing(proven.session()) == Standing.LIVE));
    }

    /** Parsed as text and never loaded as a setting is, which would let a caller name a file. */
    private static String publicKey(JsonNode sent) {
        try {
            if (sent.has("d")) {
                throw new KeyException("holds a private key");
            }
            return Json.write((sent.isObject()
                            ? VerificationKey.ofJwk(sent.toString())
                            : PublicKeys.of(Pem.parse(sent.asText())).get(0))
                    .jwk());
        } catch (KeyException e) {
            throw ApiException.invalid(PUBLIC_KEY + " " + e.getMessage() + ".");
        }
    }

    private static @Nullable Long expiry(Body body) {
        if (!body.has("expires_at") && !body.has("expires_in")) {
            return null;
        }
        long now = Instant.now().getEpochSecond();
        String at = body.node("expires_at").asText().strip();
        try {
            long expires = body.has("expires_in")
                    ? now + Long.parseLong(body.node("expires_in").asText().strip())
                    : at.matches("[0-9]+")
                            ? Long.parseLong(at)
                            : OffsetDateTime.parse(at).toEpochSecond();
            if (expires <= now
                    || expires > now + Duration.ofDays(36_500).toSeconds()
                    || (body.has("expires_at") && body.has("expires_in"))) {
                throw ApiException.invalid("Give expires_at or expires_in, for a time within the next 100 years.");
            }
            return expires;
        } catch (NumberFormatException | DateTimeParseException e) {
            throw ApiException.invalid(
                    "expires_at must be a time such as 2030-01-31T12:00:00Z, and expires_in a number of seconds.");
        }
    }
}
