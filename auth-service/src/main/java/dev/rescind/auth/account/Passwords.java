package dev.rescind.auth.account;

import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.settings.AuthSettings;
import dev.rescind.consumer.shared.settings.Setting;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.text.Normalizer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** The password rules, and the bound on hashing that keeps a flood of logins from starving logouts. */
@Singleton
public final class Passwords {
    private static final int MAX_CHARS = 1024;

    /** Well under the size of the worker pool, whose threads do the waiting. */
    private static final int MAX_WAITING = 64;

    private static final int MAX_WAITING_SIGNUPS = 40;
    private static final int MAX_OF_ONE_CALLER = 48;

    private final Argon2id cost;
    private final int minLength;
    private final Bulkhead hashes;
    private final Bulkhead signups;
    private final Map<String, Integer> callers = new ConcurrentHashMap<>();
    private final Counter shed;

    Passwords(AuthSettings all, MeterRegistry registry) {
        AuthSettings.Hashing settings = all.password();
        long heapKib = Runtime.getRuntime().maxMemory() / 1024;
        int memoryKib = new Setting("rescind.password.memory-kib")
                .between(settings.memoryKib(), 1024, (int) Math.min(heapKib / 2, 1 << 22));
        int iterations = new Setting("rescind.password.iterations").between(settings.iterations(), 1, 100);
        minLength = new Setting("rescind.password.min-length").between(settings.minLength(), 8, 128);
        int fitting = (int) Math.max(
                1, Math.min(Math.min(64, Runtime.getRuntime().availableProcessors()), heapKib / 4 / memoryKib));
        int concurrency = new Setting("rescind.password.concurrency")
                .between(settings.concurrency().orElse(fitting), 1, 64);
        cost = Argon2id.pooled(memoryKib, iterations);
        hashes = new Bulkhead(concurrency, MAX_WAITING, this::overloaded);
        signups = new Bulkhead(concurrency, MAX_WAITING_SIGNUPS, this::overloaded);
        shed = registry.counter("rescind.logins.shed");
    }

    public int minLength() {
        return minLength;
    }

    void requireAcceptable(String password) {
        requireBounded(password);
        if (length(password) < minLength) {
            throw new ApiException(
                    400, "invalid_password", "The password must have at least " + minLength + " characters.");
        }
    }

    String hashNew(String password) {
        requireAcceptable(password);
        return hashes.take(() -> cost.hash(password));
    }

    static void requireBounded(String password) {
        if (length(password) > MAX_CHARS) {
            throw new ApiException(
                    400, "invalid_password", "The password must have at most " + MAX_CHARS + " characters.");
        }
    }

    Argon2id cost() {
        return cost;
    }

    /** One account at one address cannot take every place in the queue. */
    <T> T inTurn(String caller, Supplier<T> hashing) {
        try {
            if (callers.merge(caller, 1, Integer::sum) > MAX_OF_ONE_CALLER) {
                throw overloaded();
            }
            return hashes.take(hashing);
        } finally {
            callers.computeIfPresent(caller, (name, count) -> count == 1 ? null : count - 1);
        }
    }

    /** Sign-ups wait in a queue of their own, so that a flood of them delays a login by one hash at most. */
    <T> T behindLogins(Supplier<T> signup) {
        return signups.take(signup);
    }

    private ApiException overloaded() {
        shed.increment();
        return new ApiException(503, "overloaded", "Too many passwords are being checked; try again shortly.");
    }

    private static int length(String password) {
        String composed = Normalizer.normalize(password, Normalizer.Form.NFC);
        return composed.codePointCount(0, composed.length());
    }
}
