package dev.rescind.system.faults;

import dev.rescind.sandbox.Credentials;
import dev.rescind.system.Login;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.TimeUnit;

/** One client, which signs up, works in a few sessions and ends them, each call at a random instance. */
final class Visitor {
    /** Under the limit of sessions a user, so that none is displaced. */
    private static final int LOGINS_AN_ACCOUNT = 40;

    private static final int TOO_MANY_UNANSWERED = 4;

    /** Half again as long as the grace period, past which a spent refresh token looks stolen. */
    private static final int LATEST_RETRY_MILLIS = 15_000;

    private record Retry(Login login, long dueNanos) {}

    private final List<Retry> retries = new ArrayList<>();
    private final Workload workload;
    private final Calls calls;
    private final List<Node> auths;
    private final List<Node> orders;
    private final List<Node> services;
    private final Random random;

    Visitor(Workload workload, Calls calls, Rig rig, Random random) {
        this.workload = workload;
        this.calls = calls;
        this.auths = rig.auths();
        this.orders = rig.orders();
        this.services = rig.services();
        this.random = random;
    }

    void run() {
        while (workload.isRunning()) {
            calls.signUp(next(auths)).ifPresent(this::useAccount);
        }
    }

    private void useAccount(Credentials account) {
        List<String> sessions = new ArrayList<>();
        boolean usable = true;
        for (int tried = 0; usable && tried < LOGINS_AN_ACCOUNT && workload.isRunning(); tried++) {
            retryRefreshes();
            Optional<Login> login = calls.logIn(next(auths), account);
            if (login.isPresent()) {
                sessions.add(login.get().sessionId());
                usable = work(login.get()).map(token -> end(token, sessions)).orElse(true);
            } else {
                usable = !calls.isRefused(account);
            }
        }
    }

    /** Empty if the session is left as it is, for the retry of a refresh. */
    private Optional<Calls.Token> work(Login first) {
        Optional<Calls.Token> token =
                (random.nextInt(4) == 0 ? refresh(first) : Optional.of(first)).map(Calls.Token::of);
        if (token.isPresent() && random.nextInt(6) == 0) {
            calls.order(next(orders), token.get());
        }
        return token;
    }

    private Optional<Login> refresh(Login login) {
        Optional<Login> refreshed = calls.refresh(next(auths), login);
        if (refreshed.isEmpty()) {
            long delay = TimeUnit.MILLISECONDS.toNanos(random.nextInt(LATEST_RETRY_MILLIS));
            retries.add(new Retry(login, System.nanoTime() + delay));
        }
        return refreshed;
    }

    private void retryRefreshes() {
        List<Retry> due = retries.stream()
                .filter(retry -> retry.dueNanos() - System.nanoTime() < 0)
                .toList();
        retries.removeAll(due);
        due.forEach(retry -> refresh(retry.login()));
    }

    /** Returns false if the account must be left, because an unanswered call could yet end any session of it. */
    private boolean end(Calls.Token token, List<String> sessions) {
        String query = random.nextInt(3) == 0 ? "?wait=enforced" : "";
        int way = random.nextInt(10);
        if (way >= 6) {
            // Stays live, until a later "log out everywhere" or for good.
            return true;
        }
        Event.Outcome outcome =
                switch (way) {
                    case 2 -> calls.logOutEverywhere(next(auths), token, query, sessions);
                    case 3 -> revokeToken(token);
                    default -> calls.logOut(next(auths), token, query);
                };
        // With no pause, since this is when an instance is most likely to be behind.
        calls.check(pick(services), token);
        return way != 2 || outcome != Event.Outcome.UNKNOWN;
    }

    private Event.Outcome revokeToken(Calls.Token token) {
        Node auth = next(auths);
        Node service = pick(services);
        return (random.nextBoolean()
                        ? workload.unlessTheLogIsAtRisk(() -> calls.revokeToken(service, token))
                        : Optional.<Event.Outcome>empty())
                .orElseGet(() -> calls.revokeToken(auth, token));
    }

    private Node next(List<Node> nodes) {
        Checks.pause(random.nextInt(workload.longestPause()));
        return pick(nodes);
    }

    /** Like a load balancer, it turns from an instance that has stopped answering, or one would soon hold every visitor. */
    private Node pick(List<Node> nodes) {
        int index = random.nextInt(nodes.size());
        return nodes.get(calls.unanswered(nodes.get(index)) < TOO_MANY_UNANSWERED ? index : (index + 1) % nodes.size());
    }
}
