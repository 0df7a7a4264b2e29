package dev.rescind.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Wait;
import dev.rescind.system.Account;
import dev.rescind.system.Message;
import dev.rescind.system.Topic;
import java.io.IOException;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the workload under a schedule of faults, lets everything settle, and checks the history. */
final class FaultRun {
    private static final int LEAST_BETWEEN_ROUNDS = 6;
    private static final int SWEEP_THREADS = 8;

    private final Rig rig;
    private final History history = new History();
    private final Calls calls = new Calls(history);

    FaultRun(Rig rig) {
        this.rig = rig;
    }

    History history() {
        return history;
    }

    Calls calls() {
        return calls;
    }

    /** Inflicts the rig's whole deck and at least that many faults, with the revocations spread evenly between them. */
    void assertPromisesHold(long seed, int faults, int revocations) throws IOException {
        assertPromisesHold(seed, EnumSet.allOf(Fault.Kind.class), faults, revocations);
    }

    void assertPromisesHold(long seed, Set<Fault.Kind> kinds, int faults, int revocations) throws IOException {
        var journal = new Journal(history, seed);
        Checker.Verdict verdict;
        try {
            inflict(new Schedule(seed, rig.shape(), kinds).rounds(faults), seed, revocations, journal);
            verdict = settle();
        } finally {
            history.writeTo(journal.historyFile());
        }
        journal.summary(verdict);
        assertThat(verdict.violations().stream().limit(5))
                .as("%d violations; see %s", verdict.violations().size(), journal.historyFile())
                .isEmpty();
        assertThat(history.revoked()).isGreaterThanOrEqualTo(revocations);
        Set<Checker.Rule> expected = EnumSet.complementOf(EnumSet.of(
                Checker.Rule.ORDER_IS_DENIED_ONLY_IF_REVOKED,
                Checker.Rule.NO_503_WHILE_BOTH_PATHS_WORK,
                Checker.Rule.NO_503_WHILE_ONLY_KAFKA_WORKS));
        if (!rig.hasEverySource() || !kinds.contains(Fault.Kind.LONG_OUTAGE)) {
            expected.remove(Checker.Rule.NO_503_WHILE_ONLY_HTTP_WORKS);
        }
        assertThat(verdict.checked().keySet())
                .as("rules that were put to the test")
                .containsAll(expected);
    }

    private void inflict(List<Round> rounds, long seed, int revocations, Journal journal) throws IOException {
        try (var workload = new Workload(rig, calls, rig.nodes(), seed);
                var operator = new Operator(rig, calls, history, workload, journal::say)) {
            awaitRevocations(0);
            for (int index = 0; index < rounds.size(); index++) {
                Round round = rounds.get(index);
                // The log must reach back to a backup, so none is kept across a loss of the log.
                if (index + 1 < rounds.size()
                        && rounds.get(index + 1).has(Fault.Kind.RESTORE::equals)
                        && !round.has(Fault.Kind::losesTheLog)) {
                    operator.backUp();
                }
                operator.inflict(round);
                awaitRevocations((long) revocations * (index + 1) / rounds.size());
                journal.progress();
            }
        }
    }

    /** Waits for all that is under way, then presents every token of the run once more. */
    Checker.Verdict settle() {
        new Copies(rig.stack()).awaitEmptyOutbox();
        Checks.awaitVerifiedLog(rig.auths().get(0));
        Checks.enforcedLogout(Account.signUp(rig.stack()));
        history.add(new Event.Settled(history.now()));
        List<Calls.Token> tokens = calls.issued();
        Checks.results(Checks.together(SWEEP_THREADS, first -> {
            for (int index = first; index < tokens.size(); index += SWEEP_THREADS) {
                Calls.Token token = tokens.get(index);
                for (Node node : Stream.concat(Stream.of(rig.auths().get(index % 2)), rig.services().stream())
                        .toList()) {
                    assertThat(Wait.until(Checks.PATIENCE, () -> calls.check(node, token)))
                            .as("%s decides", node.name())
                            .isTrue();
                }
            }
            return first;
        }));
        collectOrders();
        return Checker.check(history, Rig.STALENESS);
    }

    /** Also shows that the system works again after each round. */
    private void awaitRevocations(long total) {
        long wanted = Math.max(total, history.revoked() + LEAST_BETWEEN_ROUNDS);
        Checks.eventually("revocations are acknowledged", () -> history.revoked() >= wanted);
    }

    private void collectOrders() {
        var fulfilled = new Topic(rig.stack().kafka(), "orders.fulfilled");
        var denied = new Topic(rig.stack().kafka(), "orders.denied");
        Set<String> open = history.all(Event.Ordered.class)
                .map(Event.Ordered::order)
                .collect(Collectors.toCollection(HashSet::new));
        // What is still open after this is for the checker to name.
        Wait.until(Checks.PATIENCE, () -> {
            Stream.of(fulfilled, denied)
                    .flatMap(topic -> topic.read().stream())
                    .map(Message::key)
                    .forEach(open::remove);
            return open.isEmpty();
        });
        fulfilled
                .read()
                .forEach(result -> history.add(new Event.Fulfilled(
                        history.now(),
                        result.key(),
                        result.json().path("subject").asText())));
        denied.read()
                .forEach(result ->
                        history.add(new Event.Denied(history.now(), result.key(), result.header("rescind-denied"))));
    }
}
