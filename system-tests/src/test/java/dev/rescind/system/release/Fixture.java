package dev.rescind.system.release;

import static java.util.Objects.requireNonNull;

import dev.rescind.sandbox.Redis;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Mailbox;
import dev.rescind.system.Message;
import dev.rescind.system.SharedStack;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** All that one release left behind: what its users held, its store, and its topics by name. */
record Fixture(long capturedAt, Map<String, String> held, List<StoredKey> store, Map<String, List<Message>> topics) {
    static Fixture of(Map<String, String> held, Redis redis, Map<String, List<Message>> topics) {
        List<StoredKey> store = redis.command("KEYS", "*").stream()
                .sorted()
                .map(key -> StoredKey.read(redis, key))
                .toList();
        return new Fixture(Instant.now().getEpochSecond(), held, store, topics);
    }

    /** An auth-service on a new Redis with this store, as if it had been captured just now. */
    Stack open(Redis empty, String topicPrefix) {
        Duration since = Duration.between(Instant.ofEpochSecond(capturedAt), Instant.now());
        store.forEach(key -> key.write(empty, since));
        return SharedStack.builder()
                .kafka(SharedStack.get().kafka())
                .redis(empty)
                .ordersInstances(0)
                .mail(Mailbox::receive)
                .environment("rescind.topic-prefix", topicPrefix)
                .authEnvironment("rescind.master-key", get("master_key"))
                .authEnvironment("rescind.admin.email", "")
                .authEnvironment("rescind.admin.password", "")
                .start();
    }

    String get(String name) {
        return requireNonNull(held.get(name), name);
    }
}
