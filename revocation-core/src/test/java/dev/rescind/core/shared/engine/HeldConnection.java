package dev.rescind.core.shared.engine;

import dev.rescind.core.shared.token.Refusal;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;

/** A connection whose closing takes until the test says so. */
final class HeldConnection implements Connection {
    final List<Refusal> told = new CopyOnWriteArrayList<>();
    final CompletableFuture<Boolean> closed = new CompletableFuture<>();
    volatile boolean over;

    @Override
    public boolean isOver() {
        return over;
    }

    @Override
    public CompletionStage<?> close(Refusal why) {
        told.add(why);
        return closed;
    }
}
