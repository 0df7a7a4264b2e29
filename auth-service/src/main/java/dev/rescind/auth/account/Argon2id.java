package dev.rescind.auth.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.auth.store.Digests;
import java.security.MessageDigest;
import java.text.Normalizer;
import java.util.Base64;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator.BlockPool;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator.FixedBlockPool;
import org.bouncycastle.crypto.params.Argon2Parameters;

/** RFC 9106, stored in the PHC string format. */
record Argon2id(int memoryKib, int iterations, int lanes, int keptBlocks, Deque<BlockPool> idle) {
    private static final Pattern PHC =
            Pattern.compile("\\$argon2id\\$v=19\\$m=(\\d+),t=(\\d+),p=(\\d+)\\$([^$]+)\\$([^$]+)");

    /**
     * Keeps the memory of each hash for a later one; the library wipes it in between. Fresh blocks outlive a young
     * collection, so in a small heap every few logins would cause a full one. Hashes that run at once have a pool each,
     * since they would shuffle the blocks of a shared one, which slows the processor's cache.
     */
    static Argon2id pooled(int memoryKib, int iterations) {
        int each = Argon2BytesGenerator.getBlockCount(memoryKib, 1);
        return new Argon2id(memoryKib, iterations, 1, each, new ConcurrentLinkedDeque<>());
    }

    String hash(String password) {
        byte[] salt = Digests.random(16);
        return format(salt, derive(password, salt, 32));
    }

    /** Costs as much to check as a real hash, and matches nothing. */
    String decoy() {
        return format(Digests.random(16), Digests.random(32));
    }

    boolean made(String stored) {
        return stored.startsWith(prefix());
    }

    /** At the cost that the stored hash names, which may not be this one. */
    boolean matches(String stored, String password) {
        Matcher parts = PHC.matcher(stored);
        if (!parts.matches()) {
            return false;
        }
        byte[] expected = Base64.getDecoder().decode(parts.group(5));
        Argon2id cost = new Argon2id(
                Integer.parseInt(parts.group(1)),
                Integer.parseInt(parts.group(2)),
                Integer.parseInt(parts.group(3)),
                keptBlocks,
                idle);
        return MessageDigest.isEqual(
                expected, cost.derive(password, Base64.getDecoder().decode(parts.group(4)), expected.length));
    }

    private String prefix() {
        return "$argon2id$v=19$m=" + memoryKib + ",t=" + iterations + ",p=" + lanes + "$";
    }

    private String format(byte[] salt, byte[] hash) {
        Base64.Encoder base64 = Base64.getEncoder().withoutPadding();
        return prefix() + base64.encodeToString(salt) + "$" + base64.encodeToString(hash);
    }

    private byte[] derive(String password, byte[] salt, int length) {
        BlockPool blocks = Objects.requireNonNullElseGet(idle.poll(), () -> new FixedBlockPool(keptBlocks));
        Argon2BytesGenerator generator = new Argon2BytesGenerator();
        generator.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                .withVersion(Argon2Parameters.ARGON2_VERSION_13)
                .withMemoryAsKB(memoryKib)
                .withIterations(iterations)
                .withParallelism(lanes)
                .withSalt(salt)
                .withBlockPool(blocks)
                .build());
        byte[] hash = new byte[length];
        // NIST SP 800-63B section 5.1.1.2: keyboards differ in how they compose a letter.
        generator.generateBytes(
                Normalizer.normalize(password, Normalizer.Form.NFKC).getBytes(UTF_8), hash);
        idle.push(blocks);
        return hash;
    }
}
