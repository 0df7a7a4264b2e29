package dev.rescind.system.faults;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What the manual says that a restored backup loses. It is all that the checker excuses. */
final class RestoreLosses {
    enum Excuse {
        RECORDED_REVOCATION_WAS_LOST,
        INCOMPLETE_REPORT_LEFT_OUT_A_LOST_SESSION,
        LOST_SESSION_WAS_NOT_REFRESHED,
        LOST_ACCOUNT_WAS_REFUSED,
        LOST_ACCOUNT_WAS_NOT_FOUND
    }

    private final List<Event.Restored> restores;
    private final Map<String, Long> sessionsLostAt = new HashMap<>();
    private final Map<String, Long> accountsLostAt = new HashMap<>();
    private final Map<Excuse, Long> excused = new EnumMap<>(Excuse.class);

    RestoreLosses(History history) {
        restores = history.all(Event.Restored.class).toList();
        history.all(Event.LoggedIn.class)
                .forEach(made ->
                        lostAt(made.begun(), made.ended()).ifPresent(at -> sessionsLostAt.put(made.session(), at)));
        history.all(Event.SignedUp.class)
                .forEach(made ->
                        lostAt(made.begun(), made.ended()).ifPresent(at -> accountsLostAt.put(made.account(), at)));
    }

    /** How often each excuse was granted. */
    Map<Excuse, Long> excused() {
        return excused;
    }

    /** Whether an acknowledged call may have left this one of its ids alive. */
    boolean excuseMissing(Event.Revoking call, String id) {
        return grant(
                        Excuse.RECORDED_REVOCATION_WAS_LOST,
                        call.outcome() == Event.Outcome.RECORDED
                                && lostAt(call.begun(), call.ended()).isPresent())
                || grant(
                        Excuse.INCOMPLETE_REPORT_LEFT_OUT_A_LOST_SESSION,
                        !call.complete() && anyLost(sessionsLostAt, List.of(id), call.ended()));
    }

    /** Whether a request that got 401 needed something that the store may have lost by then. */
    boolean excuseRefusal(Event.Use use) {
        return grant(
                        Excuse.LOST_SESSION_WAS_NOT_REFRESHED,
                        use.route().equals("refresh") && anyLost(sessionsLostAt, use.ids(), use.ended()))
                || grant(Excuse.LOST_ACCOUNT_WAS_REFUSED, use.route().equals("login") && needsLostAccount(use));
    }

    /** Whether it is the 404 of {@code GET /me} for an account that the store may have lost by then. */
    boolean excuseNotFound(Event.Use use) {
        return grant(
                Excuse.LOST_ACCOUNT_WAS_NOT_FOUND,
                use.status() == 404 && use.route().equals("check") && needsLostAccount(use));
    }

    private boolean needsLostAccount(Event.Use use) {
        return use.instance().startsWith("auth") && anyLost(accountsLostAt, use.ids(), use.ended());
    }

    /** The start of the restore that may have undone what a call did between these times. */
    private Optional<Long> lostAt(long begun, long ended) {
        return restores.stream()
                .filter(restore -> ended >= restore.backedUp() && begun <= restore.ended())
                .map(Event.Restored::begun)
                .findFirst();
    }

    private static boolean anyLost(Map<String, Long> lostAt, List<String> ids, long by) {
        return ids.stream().anyMatch(id -> lostAt.getOrDefault(id, Long.MAX_VALUE) <= by);
    }

    private boolean grant(Excuse excuse, boolean applies) {
        if (applies) {
            excused.merge(excuse, 1L, Long::sum);
        }
        return applies;
    }
}
