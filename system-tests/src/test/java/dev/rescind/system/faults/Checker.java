package dev.rescind.system.faults;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Holds a history to the promises. Of the faults it knows only what {@link RestoreLosses} and {@link Impairments} tell it. */
final class Checker {
    enum Rule {
        NO_ACKNOWLEDGED_REVOCATION_IS_LOST,
        NOT_ACCEPTED_AFTER_ENFORCED,
        NOT_ACCEPTED_PAST_THE_STALENESS_BOUND,
        LIVE_TOKEN_IS_NOT_REFUSED,
        NO_SERVER_ERROR,
        NO_503_WHILE_BOTH_PATHS_WORK,
        NO_503_WHILE_ONLY_HTTP_WORKS,
        NO_503_WHILE_ONLY_KAFKA_WORKS,
        ORDER_IS_FULFILLED_OR_DENIED,
        ORDER_RUNS_AS_ITS_USER,
        ORDER_IS_DENIED_ONLY_IF_REVOKED
    }

    record Violation(Rule rule, Event event) {}

    /** {@code checked} counts the events that each rule applied to, which shows that a pass is not empty. */
    record Verdict(Map<Rule, Long> checked, Map<RestoreLosses.Excuse, Long> excused, List<Violation> violations) {
        Set<Rule> broken() {
            return violations.stream().map(Violation::rule).collect(Collectors.toSet());
        }
    }

    private static final long NEVER = Long.MAX_VALUE;

    private final Map<String, Long> attempted = new HashMap<>();
    private final Map<String, Long> acknowledged = new HashMap<>();
    private final Map<String, Long> published = new HashMap<>();

    /** When the store had a published revocation too, from which the bound counts for the feed over HTTP. */
    private final Map<String, Long> stored = new HashMap<>();

    private final Map<String, Long> enforced = new HashMap<>();
    private final Set<String> forced = new HashSet<>();
    private final Map<Rule, Long> checked = new EnumMap<>(Rule.class);
    private final List<Violation> violations = new ArrayList<>();

    private final RestoreLosses losses;
    private final Map<String, Event.Follows> followers;
    private final List<Event.Impaired> impairments;
    private final List<Event.Copied> copies;

    private Checker(History history) {
        losses = new RestoreLosses(history);
        followers =
                history.all(Event.Follows.class).collect(Collectors.toMap(Event.Follows::instance, follows -> follows));
        impairments = history.all(Event.Impaired.class).toList();
        copies = history.all(Event.Copied.class).toList();
    }

    static Verdict check(History history, Duration staleness) {
        // The uses first, so that a history that is still growing has the revocations that explain them.
        List<Event.Use> uses = history.all(Event.Use.class).toList();
        var checker = new Checker(history);
        history.all(Event.Revoking.class).forEach(checker::learn);
        long settled =
                history.all(Event.Settled.class).mapToLong(Event::begun).min().orElse(NEVER);
        uses.forEach(use -> checker.judge(use, settled, staleness.toNanos()));
        if (settled != NEVER) {
            checker.judgeOrders(history);
        }
        return new Verdict(checker.checked, checker.losses.excused(), checker.violations);
    }

    private void learn(Event.Revoking call) {
        for (String id : call.ids()) {
            attempted.merge(id, call.begun(), Math::min);
            if (!call.voluntary()) {
                forced.add(id);
            }
            if (call.outcome() == Event.Outcome.UNKNOWN || losses.excuseMissing(call, id)) {
                continue;
            }
            acknowledged.merge(id, call.ended(), Math::min);
            if (call.outcome().isInTheLog()) {
                published.merge(id, call.ended(), Math::min);
                stored.merge(
                        id,
                        call.outcome() == Event.Outcome.LOGGED ? copiedAfter(call.ended()) : call.ended(),
                        Math::min);
            }
            if (call.outcome() == Event.Outcome.ENFORCED) {
                enforced.merge(id, call.ended(), Math::min);
            }
        }
    }

    private long copiedAfter(long time) {
        return copies.stream()
                .filter(copy -> copy.begun() > time)
                .mapToLong(Event.Copied::ended)
                .min()
                .orElse(NEVER);
    }

    private void judge(Event.Use use, long settled, long bound) {
        if (use.status() == 0) {
            return;
        }
        boolean accepted = use.status() / 100 == 2;
        require(
                Rule.NO_SERVER_ERROR,
                use,
                accepted || use.status() == 401 || use.status() == 503 || losses.excuseNotFound(use));
        if (first(attempted, use.ids()) > use.ended()) {
            require(Rule.LIVE_TOKEN_IS_NOT_REFUSED, use, use.status() != 401 || losses.excuseRefusal(use));
        }
        if (use.begun() > first(enforced, use.ids())) {
            require(Rule.NOT_ACCEPTED_AFTER_ENFORCED, use, !accepted);
        }
        Event.Follows follower = followers.get(use.instance());
        if (follower != null
                && follower.source() == Source.BOTH
                && !follower.newcomer()
                && use.route().equals("check")) {
            judgeAvailability(use);
        }
        if (follower == null
                ? use.begun() - bound > first(published, use.ids())
                : use.begun() - follower.bound() > first(stored, use.ids())) {
            require(Rule.NOT_ACCEPTED_PAST_THE_STALENESS_BOUND, use, !accepted);
        }
        if (use.begun() > settled && first(acknowledged, use.ids()) < settled) {
            require(Rule.NO_ACKNOWLEDGED_REVOCATION_IS_LOST, use, !accepted);
        }
    }

    private void judgeAvailability(Event.Use use) {
        boolean kafka = works(Source.KAFKA, use);
        boolean http = works(Source.HTTP, use);
        if (kafka || http) {
            require(
                    !kafka
                            ? Rule.NO_503_WHILE_ONLY_HTTP_WORKS
                            : http ? Rule.NO_503_WHILE_BOTH_PATHS_WORK : Rule.NO_503_WHILE_ONLY_KAFKA_WORKS,
                    use,
                    use.status() != 503);
        }
    }

    private boolean works(Source path, Event.Use use) {
        return impairments.stream()
                .noneMatch(
                        fault -> fault.path() == path && fault.begun() <= use.ended() && fault.ended() >= use.begun());
    }

    private void judgeOrders(History history) {
        Map<String, List<Event.Fulfilled>> fulfilled =
                history.all(Event.Fulfilled.class).collect(Collectors.groupingBy(Event.Fulfilled::order));
        Map<String, List<Event.Denied>> denied =
                history.all(Event.Denied.class).collect(Collectors.groupingBy(Event.Denied::order));
        history.all(Event.Ordered.class).forEach(order -> {
            require(
                    Rule.ORDER_IS_FULFILLED_OR_DENIED,
                    order,
                    fulfilled.containsKey(order.order()) || denied.containsKey(order.order()));
            fulfilled
                    .getOrDefault(order.order(), List.of())
                    .forEach(result -> require(
                            Rule.ORDER_RUNS_AS_ITS_USER, result, result.user().equals(order.user())));
            // The example lets an order stand after a plain logout.
            denied.getOrDefault(order.order(), List.of())
                    .forEach(result -> require(
                            Rule.ORDER_IS_DENIED_ONLY_IF_REVOKED,
                            result,
                            result.reason().equals("revoked")
                                    && order.ids().stream().anyMatch(forced::contains)));
        });
    }

    private void require(Rule rule, Event event, boolean kept) {
        checked.merge(rule, 1L, Long::sum);
        if (!kept) {
            violations.add(new Violation(rule, event));
        }
    }

    private static long first(Map<String, Long> times, List<String> ids) {
        return ids.stream().mapToLong(id -> times.getOrDefault(id, NEVER)).min().orElse(NEVER);
    }
}
