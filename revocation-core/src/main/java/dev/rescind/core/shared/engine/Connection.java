package dev.rescind.core.shared.engine;

import dev.rescind.core.shared.token.Refusal;
import java.util.concurrent.CompletionStage;

/** A socket or a stream that stays open on the strength of one token. Each transport has its own kind. */
public interface Connection {
    /** Polled once a second, so that a connection that ended by itself is forgotten. */
    boolean isOver();

    /** Called on any thread, and again only if it failed. It must not block, and completes when nothing more can pass. */
    CompletionStage<?> close(Refusal why);
}
