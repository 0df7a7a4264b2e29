package dev.rescind.common.shared;

import java.util.Objects;
import java.util.concurrent.ThreadFactory;

public final class Threads {
    private Threads() {}

    /** Daemons, so that a hung broker cannot keep a stopped service alive. */
    public static ThreadFactory named(String name) {
        return task -> {
            Thread thread = new Thread(task, "rescind-" + name);
            thread.setDaemon(true);
            return thread;
        };
    }

    /** The innermost cause, which is the one that tells an operator what to fix. */
    public static String cause(Throwable failure) {
        Throwable root = failure;
        for (int depth = 0; depth < 10; depth++) {
            root = Objects.requireNonNullElse(root.getCause(), root);
        }
        return root.getClass().getSimpleName() + (root.getMessage() == null ? "" : ": " + root.getMessage());
    }
}
