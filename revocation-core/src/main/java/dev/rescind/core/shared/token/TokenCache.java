package dev.rescind.core.shared.token;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Remembers verified tokens by their text. */
final class TokenCache {
    /** Hashed by the end of its signature, since hashing all of it took longer than the rest of a cached check. */
    private record Text(String raw) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Text text && raw.equals(text.raw);
        }

        @Override
        public int hashCode() {
            return raw.substring(Math.max(0, raw.length() - 16)).hashCode();
        }
    }

    private static final int BITS_A_TOKEN = 32;

    private final Cache<Text, VerifiedToken> cache;
    private final int size;

    /** One bit, by hash, for each token that the full cache has passed over. A mistake either way costs only time. */
    private final BitSet passedOver = new BitSet();

    private int marked;

    TokenCache(int size) {
        this.size = size;
        cache = Caffeine.newBuilder().maximumSize(size).executor(Runnable::run).build();
    }

    @Nullable
    VerifiedToken find(String raw) {
        return cache.getIfPresent(new Text(raw));
    }

    /** A full cache waits for a token's second use, since keeping those that never return is the collector's worst load. */
    VerifiedToken keep(VerifiedToken token) {
        Text text = new Text(token.raw());
        if (size() < size || isBack(text)) {
            cache.put(text, token);
        }
        return token;
    }

    private synchronized boolean isBack(Text text) {
        int bit = Math.floorMod(text.hashCode(), BITS_A_TOKEN * size + 1);
        if (passedOver.get(bit)) {
            return true;
        }
        if (++marked > 2 * size) {
            passedOver.clear();
            marked = 0;
        }
        passedOver.set(bit);
        return false;
    }

    long size() {
        return cache.estimatedSize();
    }
}
