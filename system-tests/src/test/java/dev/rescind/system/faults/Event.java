package dev.rescind.system.faults;

import java.util.List;

/** An entry of the history. Times are nanoseconds on the harness's one clock. No entry holds a token. */
sealed interface Event {
    long begun();

    /** How far a revocation was said to have come. An unanswered one may take effect at any later time, or never. */
    enum Outcome {
        UNKNOWN,
        RECORDED,

        /** At a resource service that writes to the log, and so may have left the store without it. */
        LOGGED,

        PUBLISHED,
        ENFORCED;

        boolean isInTheLog() {
            return this == LOGGED || this == PUBLISHED || this == ENFORCED;
        }
    }

    /** A request that presented a credential which depends on these ids. The status is 0 if no answer came. */
    record Use(long begun, long ended, String instance, String route, List<String> ids, int status) implements Event {}

    /** It is complete unless its report said that it is not. */
    record Revoking(long begun, long ended, List<String> ids, boolean voluntary, Outcome outcome, boolean complete)
            implements Event {}

    record SignedUp(long begun, long ended, String account) implements Event {}

    record LoggedIn(long begun, long ended, String session) implements Event {}

    /** From {@code begun} to {@code ended}, Redis was put back to a backup that was begun at {@code backedUp}. */
    record Restored(long backedUp, long begun, long ended) implements Event {}

    /** An order that was answered with 202. */
    record Ordered(long begun, String order, String user, List<String> ids) implements Event {}

    record Fulfilled(long begun, String order, String user) implements Event {}

    record Denied(long begun, String order, String reason) implements Event {}

    /** The effect says, for a reader, what the fault hit and did. */
    record Inflicted(long begun, long ended, Fault fault, String effect) implements Event {}

    /** An instance that follows the feed over HTTP, alone or beside the log, with a bound of its own.
     * A {@code newcomer} is asked while it starts, when 503 is the right answer. */
    record Follows(long begun, String instance, Source source, long bound, boolean newcomer) implements Event {}

    /** The path, which is not {@code BOTH}, may not have worked for the instance that follows both. */
    record Impaired(long begun, long ended, Source path) implements Event {}

    /** The store has been given all that the log had at {@code begun}, by the time {@code ended}. */
    record Copied(long begun, long ended) implements Event {}

    /** Every fault is over, the outbox is empty, and every instance has confirmed the end of the log. */
    record Settled(long begun) implements Event {}
}
