package dev.rescind.auth.revocation;

import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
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
    private static final Script<List<CascadeJob>> JOBS = Script.list("revocation/cascades", CascadeJob.class);
    private static final Script<Step> STEP = Script.of("revocation/cascade-step", Step.class);
    private static final long IN_REQUEST_NANOS = Duration.ofSeconds(2).toNanos();
    private static final long IN_BACKGROUND_NANOS = Duration.ofSeconds(5).toNanos();

    /**
     * One page of one shard's users.
     *
     * @param backlog whether the shard's outbox holds too much for the step to have sent it all
     * @param after the page's last user, or the empty string if the shard is done
     */
    private record Step(boolean backlog, String after) {}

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

    /**
     * Works on the jobs that the change left, and adds what they ended to it. If time runs out while tokens remain to
     * be revoked, the change counts as undelivered.
     */
    Change follow(Change made) {
        long deadline = System.nanoTime() + IN_REQUEST_NANOS;
        List<Change> parts = new ArrayList<>(List.of(made));
        boolean unfinished = false;
        for (CascadeJob job : made.cascades()) {
            boolean done;
            try {
                done = walk(job, deadline, parts::add);
            } catch (RefusedException e) {
                done = false;
            }
            unfinished |= !done && !job.covered();
        }
        Change all = parts.stream().reduce(Change::and).orElseThrow();
        return unfinished ? made.undelivered(all.revoked()) : all;
    }

    /**
     * Ends one user's sessions through a provider. It is for a login that was under way while the provider changed,
     * whose session may have started after the job had passed that user.
     */
    public void endSessionsThrough(String provider, String user, Reason reason) {
        outbox.applyAndRead(
                STEP,
                Shards.of(user),
                Args.of("job", CascadeJob.ofProvider(provider, reason)).and("user", user));
    }

    /** Takes up the jobs that their requests have left. */
    public void resume() {
        for (int shard : List.copyOf(waiting)) {
            waiting.remove(shard);
            for (CascadeJob job : store.run(JOBS, shard, new Args())) {
                long age = System.currentTimeMillis() - job.atMs();
                if (Math.abs(age) > TimeUnit.NANOSECONDS.toMillis(IN_REQUEST_NANOS)
                        && !walk(job.storedIn(shard), System.nanoTime() + IN_BACKGROUND_NANOS, step -> {})) {
                    waiting.add(shard);
                }
            }
        }
    }

    /** Works until the deadline, stores the progress, and says whether the job is done. */
    private boolean walk(CascadeJob from, long deadline, Consumer<Change> changes) {
        CascadeJob job = from;
        while (!job.done() && System.nanoTime() - deadline < 0) {
            Applied<Step> applied = outbox.applyAndRead(STEP, job.shard(), Args.of("job", job));
            Step step = applied.value().orElseThrow();
            Change change = applied.change();
            changes.accept(step.backlog() ? change.undelivered(change.revoked()) : change);
            job = job.advance(step.after());
        }
        store.run(JOBS, job.home(), Args.of("job", job).and("done", job.done()));
        return job.done();
    }
}
