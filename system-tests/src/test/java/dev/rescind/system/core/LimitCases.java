package dev.rescind.system.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Browser;
import dev.rescind.system.Login;
import dev.rescind.system.Metrics;
import dev.rescind.system.Page;
import dev.rescind.system.Tokens;
import dev.rescind.system.Topic;
import dev.rescind.system.messaging.Client;
import dev.rescind.system.oauth.App;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Loops that would fill every service's heap, or keep everyone from logging in. The whole stack has small limits on
 * revoked tokens, and {@code strict} is a further auth-service with small limits on sessions and sign-ups.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class LimitCases {
    static final int REVOKED_TOKENS = 5;
    private static final int SESSIONS = 6;
    private static final int SIGN_UPS = 3;

    private final Stack stack;
    private final Http auth;
    private Service strict;

    LimitCases(Stack stack) {
        this.stack = stack;
        this.auth = stack.auth().http();
    }

    @BeforeAll
    void launch() {
        strict = stack.launchAuth(Map.of(
                        "rescind.limits.sessions-per-user",
                        String.valueOf(SESSIONS),
                        "rescind.throttle.signups-per-address",
                        String.valueOf(SIGN_UPS),
                        "rescind.throttle.window",
                        "5m",
                        "rescind.cookie.domain",
                        Ports.HOST,
                        "rescind.password.memory-kib",
                        "19456",
                        "rescind.password.iterations",
                        "2",
                        "rescind.password.concurrency",
                        "1"))
                .awaitReady();
    }

    @AfterAll
    void stop() {
        strict.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"/tokens/revocation", "/oauth/revoke"})
    void userWhoRefreshesAndRevokesInALoopLosesThatSessionAndLogsInAgain(String route) {
        Account account = Account.signUp(stack);
        Login other = account.logIn();
        Login looping = account.logIn();
        for (int round = 0; round < REVOKED_TOKENS; round++) {
            revoke(auth, route, looping.accessToken());
            looping = looping.refresh(auth);
        }

        revoke(auth, route, looping.accessToken());

        looping.tryRefresh(auth).expect(401);
        Tokens.awaitRefused(stack, looping.accessToken());
        assertThat(reasonFor(looping)).isEqualTo("revocation_limit");
        Tokens.assertAccepted(
                stack, other.refresh(auth).accessToken(), account.logIn().accessToken());
    }

    @Test
    void userWhoLoopsAtAResourceServiceLosesEverySessionAndLogsInAgain() {
        Account account = Account.signUp(stack);
        Login looping = account.logIn();
        List<Login> refreshed = Stream.iterate(looping, login -> login.refresh(auth))
                .limit(REVOKED_TOKENS + 2)
                .toList();

        refreshed
                .subList(0, REVOKED_TOKENS + 1)
                .forEach(login -> revoke(stack.orders(0).http(), "/tokens/revocation", login.accessToken()));

        Login last = refreshed.get(REVOKED_TOKENS + 1);
        Tokens.awaitRefused(stack, last.accessToken());
        last.tryRefresh(auth).expect(401);
        assertThat(reasonFor(looping)).isEqualTo("revocation_limit");
        Tokens.assertAccepted(stack, account.logIn().accessToken());
    }

    @Test
    void exchangedTokensCountTowardsTheirUsersLimit() {
        Login login = Account.signUp(stack).logIn();
        Client service = Client.register(stack, Map.of("audiences", List.of("api")));

        for (int round = 0; round <= REVOKED_TOKENS; round++) {
            revoke(auth, "/tokens/revocation", service.tokenFor(login.accessToken(), "api"));
        }

        Tokens.awaitRefused(stack, login.accessToken());
        Tokens.assertAccepted(stack, service.logIn());
    }

    @ParameterizedTest
    @CsvSource({"true, /tokens/revocation", "true, /logout", "false, /tokens/revocation"})
    void clientThatRevokesInALoopGetsNoNewTokenAndCanStillRevoke(boolean atAuthService, String route) {
        Http service = atAuthService ? auth : stack.orders(0).http();
        Client client = Client.register(stack, Map.of());
        String spare = client.logIn();
        List<String> tokens =
                Stream.generate(client::logIn).limit(REVOKED_TOKENS + 1).toList();

        tokens.forEach(token -> revoke(service, route, token));

        await().untilAsserted(() -> assertThat(client.tryLogIn().status()).isEqualTo(429));
        Answers.assertProblem(client.tryLogIn(), 429, "too_many_attempts");
        client.tokenEndpoint()
                .form(Map.of("grant_type", "client_credentials"))
                .send()
                .expect(429);
        revoke(service, route, spare);
        Tokens.awaitRefused(stack, spare);
        Client.register(stack, Map.of()).logIn();
    }

    @Test
    void userWhoLogsInAndOutInALoopIsSlowedAtThatAddressAlone() {
        Credentials owner = Account.signUp(stack).credentials();
        for (int round = 0; round < SESSIONS; round++) {
            revoke(
                    strict.http(),
                    "/logout",
                    Login.of(post("/login", owner, "192.0.2.50")).accessToken());
        }

        List<Response> further = Stream.generate(() -> post("/login", owner, "192.0.2.50"))
                .limit(3)
                .toList();

        assertThat(further)
                .filteredOn(answer -> answer.status() != 200)
                .isNotEmpty()
                .allSatisfy(answer -> Answers.assertProblem(answer, 429, "too_many_attempts"));
        Login elsewhere = Login.of(post("/login", owner, "192.0.2.51"));
        revoke(strict.http(), "/logout", elsewhere.refresh(strict.http()).accessToken());
    }

    @Test
    void appThatAsksForCodesInALoopIsSlowedToo() throws Exception {
        Browser browser = new Browser();
        browser.logIn(stack.auth(), Account.signUp(stack));
        String authorize = strict.url() + "/oauth/authorize?"
                + App.open(stack, Map.of("first_party", true)).request().build().toQueryString();

        List<Page> answers = Stream.generate(() -> browser.open(authorize))
                .limit(SESSIONS + 4)
                .toList();

        App.success(answers.get(0));
        assertThat(answers.subList(SESSIONS, answers.size()))
                .anySatisfy(answer -> assertThat(answer.url()).hasNoParameter("code"))
                .allMatch(answer -> answer.response().status() < 500);
    }

    @Test
    void addressThatSignsUpInALoopIsStoppedAndStillLogsIn() {
        Credentials last = Credentials.random("user");
        for (int host = 1; host <= SIGN_UPS; host++) {
            last = Credentials.random("user");
            post("/signup", last, "2001:db8:5::" + host).expect(201);
        }

        Answers.assertProblem(post("/signup", Credentials.random("user"), "2001:db8:5::9"), 429, "too_many_attempts");

        Browser browser = new Browser();
        String csrf = browser.open(strict.url() + "/account/signup")
                .html()
                .expectFirst("[name=csrf]")
                .val();
        browser.request(strict, "POST", "/account/signup")
                .header("X-Forwarded-For", "2001:db8:5::9")
                .form(Map.of("csrf", csrf, "email", Credentials.random("user").email(), "password", "long enough"))
                .send()
                .expect(429);
        post("/login", last, "2001:db8:5::9").expect(200);
        post("/signup", Credentials.random("user"), "2001:db8:6::1").expect(201);
    }

    @Test
    void signUpsFromManyAddressesLeaveRoomForLogins() {
        int every = 12;
        List<Account> owners =
                Stream.generate(() -> Account.signUp(stack)).limit(10).toList();

        List<Response> answers = Answers.together(
                every * owners.size(),
                index -> post(
                        index % every == 0 ? "/login" : "/signup",
                        index % every == 0 ? owners.get(index / every).credentials() : Credentials.random("flood"),
                        "198.18.0." + index));

        assertThat(answers)
                .filteredOn(answer -> answer.call().endsWith("/login"))
                .extracting(Response::status)
                .containsOnly(200);
        assertThat(answers).extracting(Response::status).isSubsetOf(200, 201, 503);
    }

    /** Three times as many callers as the service has worker threads. */
    @Test
    void loginsAreShedWhileLogoutsAreServed() {
        Account account = Account.signUp(stack);
        List<Login> logins = Stream.generate(account::logIn).limit(3).toList();

        List<CompletableFuture<Response>> flood = Answers.begin(
                600, index -> post("/login", Credentials.random("flood"), "198.19." + index / 250 + "." + index % 250));
        await("a login is shed")
                .atMost(Duration.ofMinutes(1))
                .until(() -> flood.stream()
                        .anyMatch(call -> call.isDone() && call.join().status() == 503));
        Answers.together(
                        logins.size(),
                        index -> strict.http()
                                .post("/logout")
                                .bearer(logins.get(index).accessToken())
                                .timeout(Duration.ofSeconds(5))
                                .send())
                .forEach(report -> report.expect(200));

        assertThat(flood).as("logins still waiting").anyMatch(call -> !call.isDone());
        flood.stream()
                .map(CompletableFuture::join)
                .filter(answer -> answer.status() != 401)
                .forEach(answer -> Answers.assertProblem(answer, 503, "overloaded"));
        assertThat(Metrics.read(strict, "rescind_logins_shed_total")).isPositive();
        post("/login", account.credentials(), "198.19.9.9").expect(200);
    }

    @Test
    void cookieDomainWidensTheAccessCookieAlone() {
        List<String> cookies =
                new Browser().logIn(strict, Account.signUp(stack)).headers().allValues("Set-Cookie");

        assertThat(cookies).anyMatch(cookie -> cookie.startsWith("rescind_login="));
        assertThat(cookies)
                .filteredOn(cookie -> cookie.contains("Domain="))
                .singleElement()
                .asString()
                .startsWith("rescind_access=");
    }

    private Response post(String path, Credentials credentials, String address) {
        return strict.http()
                .post(path)
                .header("X-Forwarded-For", address)
                .json(credentials)
                .timeout(Duration.ofMinutes(1))
                .send();
    }

    private static void revoke(Http service, String route, String token) {
        Http.Request request = route.equals("/oauth/revoke")
                ? service.post(route).form(Map.of("token", token))
                : service.request(route.equals("/logout") ? "POST" : "DELETE", route)
                        .bearer(token);
        request.send().expect(200);
    }

    private String reasonFor(Login login) {
        return Topic.revocations(stack)
                .awaitOne(message -> message.key().equals(login.sessionId()))
                .json()
                .path("reason")
                .asText();
    }
}
