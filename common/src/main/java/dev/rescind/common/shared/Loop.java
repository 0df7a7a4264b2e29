package dev.rescind.common.shared;

import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Repeats a step on a thread of its own. It survives failures, and logs an outage once rather than each try. */
public final class Loop implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Loop.class.getName());
    private static final Duration RETRY = Duration.ofMillis(250);

    @FunctionalInterface
    public interface Step {
        void run() throws Exception;
    }

    private final String name;
    private final Duration pause;
    private final Step step;
    private final Runnable atEnd;
    private final Thread thread;
    private final Semaphore nudges = new Semaphore(0);
    private volatile boolean closed;
    private volatile @Nullable String trouble;

    public Loop(String name, Duration pause, Step step) {
        this(name, pause, step, () -> {});
    }

    /** {@code atEnd} runs on the loop's thread, as closing a Kafka consumer must. */
    public Loop(String name, Duration pause, Step step, Runnable atEnd) {
        this.name = name;
        this.pause = pause;
        this.step = step;
        this.atEnd = atEnd;
        this.thread = Threads.named(name).newThread(this::run);
    }

    public void start() {
        thread.start();
    }

    /** Cuts the pause short. Any number of nudges during one step cause one further step. */
    public void nudge() {
        nudges.release();
    }

    public Optional<String> trouble() {
        return Optional.ofNullable(trouble);
    }

    public boolean died() {
        return !closed && thread.getState() == Thread.State.TERMINATED;
    }

    private void run() {
        try {
            while (!closed) {
                Duration wait = attempt() ? pause : RETRY;
                if (!wait.isZero() && nudges.tryAcquire(wait.toNanos(), TimeUnit.NANOSECONDS)) {
                    nudges.drainPermits();
                }
            }
        } catch (InterruptedException e) {
            closed = true;
        } finally {
            Thread.interrupted();
            atEnd.run();
        }
    }

    private boolean attempt() throws InterruptedException {
        try {
            step.run();
            if (trouble != null) {
                LOG.log(Level.INFO, "rescind-" + name + " works again");
                trouble = null;
            }
            return true;
        } catch (InterruptedException e) {
            throw e;
        } catch (Exception e) {
            String cause = Threads.cause(e);
            if (trouble == null && !closed) {
                LOG.log(Level.WARNING, "rescind-" + name + " failed and keeps trying: " + cause);
            }
            trouble = cause;
            return false;
        }
    }

    @Override
    public void close() {
        close(() -> {});
    }

    /** {@code release} ends a wait of the step that an interrupt does not. */
    public void close(Runnable release) {
        closed = true;
        thread.interrupt();
        release.run();
        try {
            thread.join(2000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
