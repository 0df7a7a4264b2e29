package dev.rescind.core.shared.token;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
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

    private final Cache<Text, VerifiedToken> cache;

    TokenCache(int size) {
        cache = Caffeine.newBuilder().maximumSize(size).executor(Runnable::run).build();
    }

    @Nullable
    VerifiedToken find(String raw) {
        return cache.getIfPresent(new Text(raw));
    }

    VerifiedToken keep(VerifiedToken token) {
        cache.put(new Text(token.raw()), token);
        return token;
    }

    long size() {
        return cache.estimatedSize();
    }
}
