package dev.rescind.auth.revocation;

import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.core.shared.feed.LogPosition;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.UUID;

/** Reads and changes the {@link LogState}. Each change is ignored unless the state still names the caller's log. */
@Singleton
final class LogStateStore {
    private static final Script<LogState> LOG = Script.of("revocation/log-state", LogState.class);

    private final Store store;

    LogStateStore(Store store) {
        this.store = store;
    }

    LogState read() {
        return run(new Args());
    }

    LogState sawEnd(LogPosition end) {
        return run(about(end));
    }

    /** {@code marks} has the first offset for each minute in which a revocation that was just read expires. */
    void readTo(LogPosition reached, Map<Long, Long> marks) {
        run(about(reached).and("read", reached.offset()).and("marks", marks));
    }

    /** False if another instance has begun or finished a repair since {@code known} was read. */
    boolean beginRepair(LogState known, LogPosition furthest) {
        String name = UUID.randomUUID().toString();
        return run(about(furthest).and("begin", name).and("expected", known.version()))
                .repair()
                .equals(name);
    }

    void beginRefill(LogState known, LogPosition from) {
        run(about(from).and("repair", known.repair()).and("floor", from.offset()));
    }

    void finishRepair(LogState known, LogPosition end) {
        run(about(end).and("repair", known.repair()).and("whole_at", end.offset()));
    }

    private static Args about(LogPosition end) {
        return Args.of("log", end.log()).and("seen", end.offset());
    }

    private LogState run(Args args) {
        return store.run(LOG, Shards.GLOBAL, args);
    }
}
