package dev.rescind.auth.settings;

import dev.rescind.common.shared.Json;
import dev.rescind.consumer.shared.settings.Setting;
import dev.rescind.core.shared.token.Refusal;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one secret that is not in the store. During a rotation the settings hold two keys: both are accepted, and the
 * store says which one all instances write with. A key that has left the settings is "retired". The store keeps it,
 * sealed, for the few uses in which it cannot help someone who knows it.
 */
@Singleton
public final class MasterKey {
    public static final Setting SETTING = new Setting("rescind.master-key");
    public static final Setting PREVIOUS = new Setting("rescind.previous-master-key");

    private static final String HOW = "Make one with: openssl rand -base64 32";

    /** What the store says: the check of the key in use, and the sealed list of earlier keys or the empty string. */
    public record Marks(String keyCheck, String retiredKeys) {}

    private record Retired(KeyMaterial key, long at) {}

    private record StoredKey(String key, long at) {
        @Override
        public String toString() {
            return "StoredKey[" + at + "]";
        }
    }

    /** {@code retired} has the oldest first. */
    private record State(KeyMaterial current, List<Retired> retired, Marks marks) {}

    /** The wanted key, and then any previous one. */
    private final List<KeyMaterial> configured;

    private volatile @Nullable State state;

    MasterKey(AuthSettings settings) {
        String wanted = SETTING.required(settings.masterKey(), HOW);
        Optional<String> previous =
                settings.previousMasterKey().map(String::strip).filter(text -> !text.isEmpty() && !text.equals(wanted));
        configured = Stream.concat(
                        Stream.of(checked(SETTING, wanted)), previous.map(text -> checked(PREVIOUS, text)).stream())
                .toList();
    }

    /** The key with which to make a MAC. */
    public byte[] derive(String purpose) {
        return current().derive(purpose);
    }

    /** The keys with which to check one. */
    public List<byte[]> accepted(String purpose) {
        return acceptedKeys().map(key -> key.derive(purpose)).toList();
    }

    /** As {@link #accepted}, with the keys that were retired since then. Only for a text that also holds a secret. */
    public List<byte[]> acceptedOrRetired(String purpose, long sinceEpochSecond) {
        Stream<KeyMaterial> retired = opened().retired().stream()
                .filter(old -> old.at() >= sinceEpochSecond)
                .map(Retired::key);
        return Stream.concat(acceptedKeys(), retired)
                .map(key -> key.derive(purpose))
                .toList();
    }

    /** From the store's first key, for ids that must stay the same through every rotation. */
    public byte[] deriveForGood(String purpose) {
        State known = opened();
        return (known.retired().isEmpty()
                        ? known.current()
                        : known.retired().get(0).key())
                .derive(purpose);
    }

    /** Encrypts a secret that the store, or a client, must be able to give back. */
    public String seal(String secret) {
        return current().seal(secret);
    }

    /** For what the store holds, which may be under any key that it has had. */
    public String open(String sealed) {
        return firstOpening(everyKey(), sealed)
                .orElseThrow(() -> SETTING.wrong("does not decrypt what the store holds"));
    }

    /** For what a client sent, which someone who knows a retired key could have made. */
    Optional<String> openFromClient(String sealed) {
        return firstOpening(acceptedKeys(), sealed);
    }

    /** The secret under the key in use. Empty if it is that already, or under no known key. */
    public Optional<String> reseal(String sealed) {
        return current().open(sealed).isPresent()
                ? Optional.empty()
                : firstOpening(everyKey(), sealed).map(this::seal);
    }

    public String wantedCheck() {
        return configured.get(0).check();
    }

    public boolean hasPrevious() {
        return configured.size() > 1;
    }

    /** What a store that has no marks is to get. */
    public Marks marks() {
        State known = state;
        return known == null ? new Marks(wantedCheck(), "") : known.marks();
    }

    /** The marks of a store that has moved to the wanted key. */
    public Marks marksAfterRotation() {
        State known = opened();
        List<StoredKey> retired = Stream.concat(
                        known.retired().stream(),
                        Stream.of(new Retired(known.current(), Instant.now().getEpochSecond())))
                .map(old -> new StoredKey(old.key().text(), old.at()))
                .toList();
        return new Marks(wantedCheck(), configured.get(0).seal(Json.write(retired)));
    }

    /** Goes by the store from now on. A restore may have taken it back to a retired key. */
    public void follow(Marks stored) {
        State known = state;
        if (known != null && known.marks().equals(stored)) {
            return;
        }
        KeyMaterial current = everyKey()
                .filter(key -> key.check().equals(stored.keyCheck()))
                .findFirst()
                .orElseThrow(() -> SETTING.wrong("is not the key that this store was created with, or last rotated to."
                        + (hasPrevious() ? " Neither is " : " To change the key, put the present one in ")
                        + PREVIOUS.name()));
        List<Retired> retired = current.open(stored.retiredKeys()).stream()
                .flatMap(json -> Stream.of(Json.read(json, StoredKey[].class)))
                .map(old -> new Retired(new KeyMaterial(old.key()), old.at()))
                .toList();
        state = new State(current, retired, stored);
    }

    /** Until the store has answered, the key that every other instance is sure to have. */
    private KeyMaterial current() {
        State known = state;
        return known == null ? configured.get(configured.size() - 1) : known.current();
    }

    private Stream<KeyMaterial> acceptedKeys() {
        KeyMaterial current = current();
        return Stream.concat(Stream.of(current), configured.stream().filter(key -> !key.equals(current)));
    }

    private Stream<KeyMaterial> everyKey() {
        return Stream.concat(
                acceptedKeys(),
                Stream.ofNullable(state)
                        .flatMap(known -> known.retired().stream())
                        .map(Retired::key));
    }

    private State opened() {
        State known = state;
        if (known == null) {
            throw Refusal.STORE_UNAVAILABLE.exception();
        }
        return known;
    }

    private static Optional<String> firstOpening(Stream<KeyMaterial> keys, String sealed) {
        return keys.flatMap(key -> key.open(sealed).stream()).findFirst();
    }

    private static KeyMaterial checked(Setting setting, String text) {
        if (text.length() < 32) {
            throw setting.wrong("must be at least 32 characters. " + HOW);
        }
        return new KeyMaterial(text);
    }
}
