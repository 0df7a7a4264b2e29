package dev.rescind.auth.revocation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Reason;
import dev.rescind.core.shared.token.RefusedException;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Ends the sessions of a client or a provider, which lie in every shard. The job is stored in one step with the change
 * that causes it; the request works on it for a moment, and any instance finishes it.
 */
@Singleton
public final class Cascades {
    private static final Script JOBS = new Script("revocation/cascades");
    private static final Script STEP = new Script("revocation/cascade-step");
    private static final long IN_REQUEST_NANOS = Duration.ofSeconds(2).toNanos();
    private static final long IN_BACKGROUND_NANOS = Duration.ofSeconds(5).toNanos();

    private final Set<Integer> waiting = ConcurrentHashMap.newKeySet();
    private final Store store;
    private final Outbox outbox;

    Cascades(Store store, Outbox outbox) {
        this.store = store;
        this.outbox = outbox;
    }

    void waitingIn(int shard) {
        waiting.add(shard);
    }

    /** The change with all that its jobs have ended. It counts as undelivered while tokens remain to be revoked. */
    Change follow(Change made) {
        long deadline = System.nanoTime() + IN_REQUEST_NANOS;
        List<Change> parts = new ArrayList<>(List.of(made));
        boolean unfinished = false;
        for (ObjectNode job : made.cascades()) {
            boolean done;
            try {
                done = walk(job, deadline, parts::add);
            } catch (RefusedException e) {
                done = false;
            }
            unfinished |= !done && !job.path("covered").asBoolean();
        }
        Change all = parts.stream().reduce(Change::and).orElseThrow();
        return unfinished ? made.undelivered(all.result()) : all;
    }

    /** For a login that was under way while its provider changed, and may have started behind the job. */
    public void endSessionsThrough(String provider, String user, Reason reason) {
        ObjectNode job = Json.object()
                .put("provider", provider)
                .put("reason", reason.wireName())
                .put("at_ms", System.currentTimeMillis());
        outbox.apply(STEP, Shards.of(user), Args.of("job", job).and("user", user));
    }

    /** Takes up the jobs that their requests have left. */
    public void resume() {
        for (int shard : List.copyOf(waiting)) {
            waiting.remove(shard);
            for (String text : Json.strings(store.run(JOBS, shard, new Args()))) {
                ObjectNode job = Json.read(text, ObjectNode.class).put("home", shard);
                long age = System.currentTimeMillis() - job.path("at_ms").asLong();
                if (Math.abs(age) > TimeUnit.NANOSECONDS.toMillis(IN_REQUEST_NANOS)
                        && !walk(job, System.nanoTime() + IN_BACKGROUND_NANOS, step -> {})) {
                    waiting.add(shard);
                }
            }
        }
    }

    private boolean walk(ObjectNode job, long deadline, Consumer<Change> steps) {
        while (job.path("shard").asInt() < Shards.COUNT && System.nanoTime() - deadline < 0) {
            Change step = outbox.apply(STEP, job.path("shard").asInt(), Args.of("job", job));
            steps.accept(step.result().has("backlog") ? step.undelivered(step.result()) : step);
            if (step.result().has("after")) {
                job.set("after", step.result().path("after"));
            } else {
                job.put("shard", job.path("shard").asInt() + 1).remove("after");
            }
        }
        boolean done = job.path("shard").asInt() == Shards.COUNT;
        store.run(JOBS, job.path("home").asInt(), Args.of("job", job).and("done", done));
        return done;
    }
}
