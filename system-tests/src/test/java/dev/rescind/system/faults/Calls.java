package dev.rescind.system.faults;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.SandboxException;
import dev.rescind.system.Login;
import dev.rescind.system.Tokens;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Makes the calls of a workload, and writes each into the history. */
final class Calls {
    static final Duration LIMIT = Duration.ofSeconds(6);

    record Token(String text, String user, String session, String id) {
        static Token of(Login login) {
            JsonNode claims = Tokens.claims(login.accessToken());
            return new Token(
                    login.accessToken(),
                    claims.path("sub").asText(),
                    login.sessionId(),
                    claims.path("jti").asText());
        }

        List<String> ids() {
            return List.of(session, id, user);
        }

        @Override
        public String toString() {
            return "token " + id;
        }
    }

    private final History history;
    private final List<Token> issued = new ArrayList<>();
    private final List<Token> revoked = new ArrayList<>();
    private final Map<String, List<Token>> notRevoked = new HashMap<>();
    private final Map<Credentials, String> accounts = new ConcurrentHashMap<>();
    private final Set<Credentials> refused = ConcurrentHashMap.newKeySet();
    private final Map<String, Integer> unanswered = new ConcurrentHashMap<>();

    Calls(History history) {
        this.history = history;
    }

    /** Tells the checker of an instance that follows the feed over HTTP. */
    void introduce(Node node, boolean newcomer) {
        if (node.source() != Source.KAFKA) {
            history.add(
                    new Event.Follows(history.now(), node.name(), node.source(), Rig.FEED_LEASE.toNanos(), newcomer));
        }
    }

    /** Calls that are waiting for the instance, or have failed since its last answer. */
    int unanswered(Node node) {
        return unanswered.getOrDefault(node.name(), 0);
    }

    synchronized List<Token> issued() {
        return List.copyOf(issued);
    }

    synchronized Optional<Token> anyToken(Random random) {
        return anyOf(issued, random);
    }

    synchronized Optional<Token> anyRevokedToken(Random random) {
        return anyOf(revoked, random);
    }

    /** Any order of magnitude of age is equally likely, so both fresh and old revocations are tried. */
    private static Optional<Token> anyOf(List<Token> tokens, Random random) {
        int age = (int) Math.pow(tokens.size(), random.nextDouble());
        return tokens.isEmpty() ? Optional.empty() : Optional.of(tokens.get(tokens.size() - age));
    }

    /** Whether a login has got 401, as after a restore that lost the account. */
    boolean isRefused(Credentials account) {
        return refused.contains(account);
    }

    Optional<Credentials> signUp(Node auth) {
        Credentials credentials = Credentials.random("visitor");
        long begun = history.now();
        Optional<String> id = send(auth, auth.http().post("/signup").json(credentials))
                .filter(answer -> answer.status() == 201)
                .map(answer -> answer.text("id"));
        id.ifPresent(account -> {
            accounts.put(credentials, account);
            history.add(new Event.SignedUp(begun, history.now(), account));
        });
        return id.map(account -> credentials);
    }

    Optional<Login> logIn(Node auth, Credentials credentials) {
        long begun = history.now();
        List<String> account = Stream.ofNullable(accounts.get(credentials)).toList();
        Optional<Response> answer =
                use(auth, "login", account, auth.http().post("/login").json(credentials));
        if (answer.filter(it -> it.status() == 401).isPresent()) {
            refused.add(credentials);
        }
        answer.filter(it -> it.status() == 200)
                .ifPresent(it -> history.add(new Event.LoggedIn(begun, history.now(), it.text("session_id"))));
        return answer.flatMap(this::keep);
    }

    /** Empty if it is worth another try. A refusal gives the old login back. */
    Optional<Login> refresh(Node auth, Login login) {
        return use(
                        auth,
                        "refresh",
                        List.of(login.sessionId()),
                        auth.http().post("/refresh").json(Map.of("refresh_token", login.refreshToken())))
                .filter(answer -> answer.status() != 503)
                .map(answer -> keep(answer).orElse(login));
    }

    /** Returns whether the instance said yes or no. */
    boolean check(Node node, Token token) {
        return use(node, "check", token.ids(), node.checking(token.text()))
                .filter(answer -> answer.status() != 503)
                .isPresent();
    }

    void order(Node orders, Token token) {
        use(
                        orders,
                        "order",
                        token.ids(),
                        orders.http().post("/orders").bearer(token.text()).json(Map.of("item", "tea")))
                .filter(answer -> answer.status() == 202)
                .ifPresent(answer ->
                        history.add(new Event.Ordered(history.now(), answer.text("id"), token.user(), token.ids())));
    }

    Event.Outcome logOut(Node auth, Token token, String query) {
        return revoke(auth, token, auth.http().post("/logout" + query), List.of(token.session()), true);
    }

    /** {@code sessions} are all that the account is known to have had. */
    Event.Outcome logOutEverywhere(Node auth, Token token, String query, List<String> sessions) {
        return revoke(auth, token, auth.http().post("/logout/everywhere" + query), List.copyOf(sessions), false);
    }

    Event.Outcome revokeToken(Node node, Token token) {
        return revoke(node, token, node.http().delete("/tokens/revocation"), List.of(token.id()), false);
    }

    private Event.Outcome revoke(Node node, Token token, Http.Request request, List<String> ids, boolean voluntary) {
        long begun = history.now();
        Optional<Response> answer = send(node, request.bearer(token.text()));
        long ended = history.now();
        int status = answer.map(Response::status).orElse(0);
        Event.Outcome outcome = answer.filter(it -> it.status() / 100 == 2)
                .map(it -> it.body().startsWith("{")
                        ? Event.Outcome.valueOf(it.text("state").toUpperCase(Locale.ROOT))
                        : node.kind().equals("auth") || node.source() == Source.HTTP
                                ? Event.Outcome.PUBLISHED
                                : Event.Outcome.LOGGED)
                .orElse(Event.Outcome.UNKNOWN);
        boolean complete = answer.filter(it -> it.body().startsWith("{"))
                .map(it -> it.json().path("complete").asBoolean(true))
                .orElse(true);
        // A refused call revoked nothing, and must not excuse its own 401.
        if (status != 401) {
            history.add(new Event.Revoking(begun, ended, ids, voluntary, outcome, complete));
        }
        if (outcome != Event.Outcome.UNKNOWN) {
            noteRevoked(ids);
        }
        history.add(new Event.Use(begun, ended, node.name(), "revoke", token.ids(), status));
        return outcome;
    }

    private Optional<Response> use(Node node, String route, List<String> ids, Http.Request request) {
        long begun = history.now();
        Optional<Response> answer = send(node, request);
        history.add(new Event.Use(
                begun,
                history.now(),
                node.name(),
                route,
                ids,
                answer.map(Response::status).orElse(0)));
        return answer;
    }

    private synchronized Optional<Login> keep(Response answer) {
        Optional<Login> login =
                Optional.of(answer).filter(it -> it.status() == 200).map(Login::of);
        login.map(Token::of).ifPresent(token -> {
            issued.add(token);
            Stream.of(token.session(), token.id())
                    .forEach(id -> notRevoked
                            .computeIfAbsent(id, none -> new ArrayList<>())
                            .add(token));
        });
        return login;
    }

    private synchronized void noteRevoked(List<String> ids) {
        ids.stream().map(notRevoked::remove).filter(Objects::nonNull).forEach(revoked::addAll);
    }

    private Optional<Response> send(Node node, Http.Request request) {
        unanswered.merge(node.name(), 1, Integer::sum);
        try {
            Response answer = request.timeout(LIMIT).send();
            unanswered.remove(node.name());
            return Optional.of(answer);
        } catch (SandboxException e) {
            return Optional.empty();
        }
    }
}
