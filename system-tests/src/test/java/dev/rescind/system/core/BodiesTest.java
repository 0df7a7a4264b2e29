package dev.rescind.system.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.system.Account;
import dev.rescind.system.Program;
import dev.rescind.system.SharedStack;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BodiesTest {
    private static final String JSON = "application/json";
    private static final String FORM = "application/x-www-form-urlencoded";

    private final Http auth = SharedStack.get().auth().http();

    static Stream<Arguments> badBodies() {
        return Stream.of(
                Arguments.of(JSON, "", 400, "email is missing"),
                Arguments.of(JSON, "{\"email\":", 400, "not valid JSON"),
                Arguments.of(JSON, "[]", 400, "JSON object"),
                Arguments.of(JSON, "null", 400, "JSON object"),
                Arguments.of(JSON, "{\"email\":7}", 400, "email must be one string"),
                Arguments.of(JSON, "{\"email\":\"a@example.org\",\"email\":\"b\"}", 400, "repeats"),
                Arguments.of(JSON, "{\"email\":\"a@example.org\",\"password\":\"\\ud800\"}", 400, "surrogate"),
                Arguments.of(JSON, "{\"a\":" + "[".repeat(5000), 400, "nested"),
                Arguments.of(
                        JSON,
                        "{\"email\":\"a@example.org\",\"password\":\"" + "x".repeat(1025) + "\"}",
                        400,
                        "at most 1024"),
                Arguments.of(JSON, "{\"a\":\"" + "x".repeat(70_000) + "\"}", 413, "64 KiB"),
                Arguments.of(JSON + "; charset=klingon", "{}", 400, "charset"),
                Arguments.of(FORM, "// note\n{\"email\":\"a@example.org\"}", 400, "not valid JSON"),
                Arguments.of(FORM, "email=%zz", 400, "percent"),
                Arguments.of(FORM, "email=a&email=b", 400, "one string"),
                Arguments.of(FORM, "a=" + "x".repeat(70_000), 413, "64 KiB"),
                Arguments.of("application/xml", "<login/>", 415, "application/json"),
                Arguments.of("multipart/form-data", "x", 415, "application/json"),
                Arguments.of("nonsense", "x", 400, "Content-Type"));
    }

    @ParameterizedTest(name = "{0}: {3}")
    @MethodSource("badBodies")
    void badBodyGetsAProblemThatNamesTheCause(String type, String body, int status, String cause) {
        for (String route : List.of("/login", "/signup")) {
            assertThat(auth.post(route).body(type, body).send().expect(status).text("detail"))
                    .contains(cause);
        }
    }

    @Test
    void everyOrdinaryEncodingLogsIn() {
        String email = Credentials.random("user").email();
        auth.post("/signup")
                .json(new Credentials(email, "gr\u00fcne Wiese"))
                .send()
                .expect(201);
        String json = "{\"email\":\"" + email + "\",\"password\":\"gr\u00fcne Wiese\"}";

        assertThat(List.of(
                        auth.post("/login").body("Application/JSON; Charset=\"UTF-8\"", "\ufeff" + json + "\r\n"),
                        auth.post("/login").body(JSON, json.getBytes(StandardCharsets.UTF_16)),
                        auth.post("/login").body(JSON, json.getBytes(StandardCharsets.UTF_16LE)),
                        auth.post("/login")
                                .body(JSON + ";charset=ISO-8859-1", json.getBytes(StandardCharsets.ISO_8859_1)),
                        auth.post("/login").body("text/plain;charset=UTF-8", json),
                        auth.post("/login").body(FORM, json),
                        auth.post("/login/").body(JSON, json).header("Accept", "text/html,*/*;q=0.8"),
                        auth.post("/login").form(Map.of("email", email, "password", "gr\u00fcne Wiese"))))
                .extracting(request -> request.send().status())
                .containsOnly(200);
    }

    @Test
    void badAddressPasswordRouteAndMethodHaveTheirOwnCodes() {
        Answers.assertProblem(
                auth.post("/signup")
                        .json(new Credentials("iris", "long enough"))
                        .send(),
                400,
                "invalid_email");
        Answers.assertProblem(
                auth.post("/signup")
                        .json(new Credentials("iris@example.org", "short"))
                        .send(),
                400,
                "invalid_password");
        Answers.assertProblem(auth.post("/refresh").send(), 401, "refresh_token_missing");
        Answers.assertProblem(
                auth.post("/refresh").json(Map.of("refresh_token", "x")).send(), 401, "invalid_refresh_token");
        Answers.assertProblem(auth.post("/logout").send(), 401, "token_missing");
        Answers.assertProblem(auth.get("/nothing").send(), 404, "not_found");
        Answers.assertProblem(auth.get("/logout/everywhere").send(), 405, "method_not_allowed");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ";;;",
                "application/json; charset=\"",
                "json",
                "",
                "*/*;q=high, text/html",
                "text/html, *; q=.2, */*; q=.2",
                "text/html,*/*;q=0.8"
            })
    void brokenOrBrowserAcceptHeaderStillGetsJson(String accept) {
        Account account = Account.signUp(SharedStack.get());

        Response login = auth.post("/login")
                .header("Accept", accept)
                .json(account.credentials())
                .send()
                .expect(200);
        Response sessions = auth.get("/sessions")
                .header("Accept", accept)
                .bearer(login.text("access_token"))
                .send()
                .expect(200);

        for (Response answer : List.of(login, sessions)) {
            assertThat(answer.header("Content-Type").orElse("")).startsWith("application/json");
        }
        assertThat(auth.get("/q/metrics").header("Accept", accept).send().status())
                .isIn(200, 404, 406);
    }

    @Test
    void metricsAreServedDespiteAnUnreadableAcceptHeader() {
        Response metrics = auth.get("/q/metrics")
                .header("Accept", "application/json; charset=\"")
                .send();

        assertThat(metrics.expect(200).body()).contains("rescind_");
    }

    /** By a socket, since the JDK's client sends no such header. */
    @Test
    void malformedHostIsNamed() {
        int port = SharedStack.get().auth().port();

        assertThat(Program.rawAnswer(port, "GET /me HTTP/1.1", "Host: a:b", "Connection: close"))
                .startsWith("HTTP/1.1 400")
                .contains("application/problem+json", "The Host header");
    }
}
