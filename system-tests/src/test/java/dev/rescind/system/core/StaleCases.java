package dev.rescind.system.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Browser;
import dev.rescind.system.Login;
import dev.rescind.system.Page;
import dev.rescind.system.Tokens;
import dev.rescind.system.interop.Idp;
import dev.rescind.system.interop.OidcProvider;
import dev.rescind.system.messaging.Client;
import dev.rescind.system.oauth.App;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kafka is away past the bound of a further auth-service. Each ending waits for Kafka a while before it answers, so
 * all are prepared first and then tried at once, in one outage.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class StaleCases {
    private static final Duration RECOVERY = Duration.ofSeconds(90);
    private static final String SAVED = "It has not reached the services yet";
    private static final Consumer<Response> RECORDED = answer ->
            assertThat(answer.expect(202).json().findPath("state").asText()).isEqualTo("recorded");

    /** {@code token} must be refused once Kafka is back, unless it is empty. */
    private record Attempt(String name, Supplier<Response> call, Consumer<Response> check, String token) {}

    private final List<Attempt> attempts = new ArrayList<>();
    private final List<OidcProvider> providers = new ArrayList<>();
    private final Browser console = new Browser();
    private final Stack stack;
    private Service stale;
    private String admin;

    StaleCases(Stack stack) {
        this.stack = stack;
    }

    @BeforeAll
    void launch() {
        stale = stack.launchAuth(Map.of("rescind.max-staleness", "2s"));
        // An admin of its own, since the fixtures' logins displace the first admin's sessions.
        Account account = Account.signUp(stack);
        Administration.call(stack, "PATCH", "/admin/users/" + account.id(), Map.of("roles", List.of("admin")))
                .expect(200);
        admin = account.logIn().accessToken();
        console.logIn(stack.auth(), account);
    }

    @AfterAll
    void stop() {
        stale.close();
        providers.forEach(OidcProvider::close);
    }

    @TestFactory
    Stream<DynamicTest> whatOnlyRevokesIsRecordedAndWhatGrantsWaits(@TempDir Path folder) throws Exception {
        prepareUsers();
        prepareClients();
        prepareProviders(folder);
        prepareAccountPages();
        prepareConsole();
        prepareWhatGrants();
        stale.awaitReady();
        await().atMost(RECOVERY).until(() -> asAdmin("GET", "/me", Map.of()).status() == 200);

        List<Supplier<Response>> outcomes = tryAllWithoutKafka();

        await().atMost(RECOVERY)
                .until(() -> asAdmin("GET", "/me", Map.of()).status() == 200
                        && stack.ordersInstances().stream().allMatch(orders -> Tokens.status(orders, admin) == 200));
        return IntStream.range(0, attempts.size())
                .mapToObj(index -> DynamicTest.dynamicTest(attempts.get(index).name(), () -> {
                    Attempt attempt = attempts.get(index);
                    attempt.check().accept(outcomes.get(index).get());
                    if (!attempt.token().isEmpty()) {
                        Tokens.awaitRefused(stack, attempt.token());
                    }
                }));
    }

    /** Each outcome gives its answer, or throws what its attempt threw. */
    private List<Supplier<Response>> tryAllWithoutKafka() {
        ExecutorService threads = Executors.newCachedThreadPool();
        stack.kafka().process().freeze();
        try {
            await().atMost(RECOVERY).until(() -> asAdmin("GET", "/me", Map.of()).status() == 503);
            List<CompletableFuture<Response>> calls = attempts.stream()
                    .map(attempt -> CompletableFuture.supplyAsync(attempt.call(), threads))
                    .toList();
            await().atMost(RECOVERY).until(() -> calls.stream().allMatch(CompletableFuture::isDone));
            return calls.stream().<Supplier<Response>>map(call -> call::join).toList();
        } finally {
            stack.kafka().process().thaw();
            threads.shutdownNow();
        }
    }

    private void prepareUsers() {
        for (String route :
                List.of("POST /logout", "POST /logout/everywhere", "DELETE /sessions/{sid}", "DELETE /me")) {
            String token = newToken();
            attempt(route, () -> call(token, route, token, Map.of()), RECORDED, token);
        }
        for (String route : List.of(
                "POST /admin/users/{sub}/logout",
                "DELETE /admin/users/{sub}/sessions/{sid}",
                "DELETE /admin/users/{sub}")) {
            String token = newToken();
            attempt(route, () -> call(admin, route, token, Map.of()), RECORDED, token);
        }
        for (Map<String, ?> edit : List.of(Map.of("disabled", true), Map.of("roles", List.of()))) {
            String token = newToken();
            attempt("user " + edit, () -> call(admin, "PATCH /admin/users/{sub}", token, edit), RECORDED, token);
        }
        String own = newToken();
        attempt("one token", () -> call(own, "DELETE /tokens/revocation", own, Map.of()), status(503), own);
        String named = newToken();
        String revoker = Client.register(stack, Map.of("scopes", List.of("global_token_revocation")))
                .logIn();
        Map<String, ?> subject = Map.of("sub_id", Map.of("format", "opaque", "id", claim(named, "sub")));
        attempt(
                "global revocation",
                () -> call(revoker, "POST /oauth/global-token-revocation", named, subject),
                status(503),
                named);
        for (boolean refresh : List.of(true, false)) {
            Login login = Account.signUp(stack).logIn();
            Http.Request revoke = stale.http()
                    .post("/oauth/revoke")
                    .form(Map.of("token", refresh ? login.refreshToken() : login.accessToken()));
            attempt("/oauth/revoke, refresh token: " + refresh, revoke::send, status(503), login.accessToken());
        }
    }

    private void prepareClients() {
        for (String route : List.of("DELETE /admin/clients/{sub}", "DELETE /admin/clients/{sub}/keys/{sid}")) {
            String token = newClient().logIn();
            attempt(route, () -> call(admin, route, token, Map.of()), RECORDED, token);
        }
        for (Map<String, ?> edit : List.of(Map.of("disabled", true), Map.of("scopes", List.of("read")))) {
            String token = newClient().logIn();
            attempt("client " + edit, () -> call(admin, "PATCH /admin/clients/{sub}", token, edit), RECORDED, token);
        }
    }

    private void prepareProviders(Path folder) {
        OidcProvider deleted = newProvider();
        attempt(
                "deleting an OpenID Connect provider",
                () -> asAdmin("DELETE", deleted.adminPath(), Map.of()),
                RECORDED,
                deleted.loggedIn(Map.of()).accessToken());
        OidcProvider emptied = newProvider();
        Browser gone = emptied.loggedIn(Map.of());
        attempt(
                "deleting a provider whose only user was just deleted",
                () -> {
                    asAdmin("DELETE", "/admin/users/" + gone.user(), Map.of()).expect(202);
                    return asAdmin("DELETE", emptied.adminPath(), Map.of());
                },
                RECORDED,
                gone.accessToken());
        OidcProvider narrowed = newProvider();
        attempt(
                "a new required claim",
                () -> asAdmin("PATCH", narrowed.adminPath(), Map.of("required_claims", Map.of("hd", "example.org"))),
                RECORDED,
                narrowed.loggedIn(Map.of()).accessToken());
        OidcProvider leaving = newProvider();
        attempt(
                "a provider's logout",
                () -> stale.http()
                        .post("/oauth/providers/" + leaving.id() + "/logout")
                        .form(Map.of("logout_token", leaving.sign(Map.of("events", OidcProvider.LOGOUT_EVENT))))
                        .send(),
                status(200),
                leaving.loggedIn(Map.of()).accessToken());
        Idp idp = Idp.in(folder);
        idp.register(stack, Map.of("certificate", idp.identity().pem())).expect(201);
        attempt(
                "deleting a SAML provider",
                () -> asAdmin("DELETE", idp.adminPath(), Map.of()),
                RECORDED,
                Idp.trade(stack, idp.sign(idp.draft("caller", stack.issuer() + "/oauth/token")))
                        .text("access_token"));
    }

    private void prepareAccountPages() throws Exception {
        Browser leaving = newBrowser();
        page("/account", "Log out", leaving, "You are logged out", leaving.accessToken());
        Browser asked = newBrowser();
        page("/oauth/logout", "Log out", asked, "You are logged out", asked.accessToken());
        Browser lapsed = newBrowser();
        page("/account", "Log out everywhere", lapsed, "cannot be told", lapsed.accessToken());
        lapsed.forgetAccessToken();

        App app = App.open(stack, Map.of("post_logout_redirect_uris", List.of("https://app.example/bye")));
        Browser connected = newBrowser();
        page(
                "/account",
                "Disconnect",
                connected,
                SAVED,
                app.tokens(connected).getAccessToken().getValue());
        for (boolean loggedIn : List.of(true, false)) {
            Browser browser = newBrowser();
            OIDCTokens grant = app.tokens(browser);
            String url = stale.url() + "/oauth/logout?post_logout_redirect_uri=https://app.example/bye&id_token_hint="
                    + grant.getIDTokenString();
            attempt(
                    "/oauth/logout with a hint, logged in: " + loggedIn,
                    () -> (loggedIn ? browser : new Browser()).open(url).response(),
                    answer -> assertThat(answer.expect(303).header("Location")).hasValue("https://app.example/bye"),
                    grant.getAccessToken().getValue());
        }

        Account account = Account.signUp(stack);
        Browser desk = new Browser();
        desk.logIn(stack.auth(), account);
        Map<String, Object> phone = new HashMap<>(Browser.loginBody(account));
        phone.putAll(Map.of("cookie", false, "device", "Phone"));
        page(
                "/account",
                "Log out Phone",
                desk,
                SAVED,
                Login.of(account.auth().post("/login").json(phone).send()).accessToken());
    }

    private void prepareConsole() {
        for (String button : List.of("End", "Log out everywhere", "Yes, disable account")) {
            String token = newToken();
            page("/console/users/" + claim(token, "sub"), button, console.copy(), SAVED, token);
        }
        for (String button : List.of("Yes, delete key", "Yes, delete client")) {
            Client client = newClient();
            page("/console/clients/" + client.id(), button, console.copy(), SAVED, client.logIn());
        }
    }

    private void prepareWhatGrants() throws Exception {
        String user = "/admin/users/" + Account.signUp(stack).id();
        String client = "/admin/clients/" + newClient().id();
        refused(
                "POST",
                "/admin/users",
                Map.of("email", Credentials.random("new").email()));
        refused("PATCH", user, Map.of("roles", List.of("user", "admin")));
        refused("PATCH", user, Map.of("roles", List.of("admin")));
        refused("PATCH", user, Map.of("disabled", true, "password", "another password"));
        refused("PATCH", user, Map.of("claims", Map.of("plan", "gold")));
        refused("POST", "/admin/clients", Map.of("id", "made-while-stale"));
        refused("POST", client + "/keys", Map.of());
        refused("PATCH", client, Map.of("scopes", List.of("read", "delete")));
        refused("PATCH", client, Map.of("first_party", true));
        refused("PATCH", client, Map.of("disabled", true, "redirect_uris", List.of("https://other.example/")));
        refused("PATCH", newProvider().adminPath(), Map.of("client_id", "other"));

        Account disabled = Account.signUp(stack);
        Administration.call(stack, "PATCH", "/admin/users/" + disabled.id(), Map.of("disabled", true))
                .expect(200);
        refused("PATCH", "/admin/users/" + disabled.id(), Map.of("disabled", false));
        refusedForm("/console/users/" + disabled.id(), Map.of("action", "enable"));
        refusedForm(client.replace("/admin", "/console"), Map.of("action", "add-key"));
        refusedForm(client.replace("/admin", "/console"), Map.of("action", "save", "roles", "admin"));
        refusedForm("/console/clients", Map.of("id", "added-while-stale"));

        Browser browser = newBrowser();
        String authorize = stale.url() + "/oauth/authorize?"
                + App.open(stack, Map.of("first_party", true)).request().build().toQueryString();
        attempt(
                "a code is issued, since logins go on",
                () -> browser.open(authorize).response(),
                answer -> assertThat(answer.expect(303).header("Location").orElseThrow())
                        .contains("code="),
                "");
    }

    private void attempt(String name, Supplier<Response> call, Consumer<Response> check, String token) {
        attempts.add(new Attempt(name, call, check, token));
    }

    /** The page is opened during the outage too. */
    private void page(String path, String button, Browser browser, String outcome, String token) {
        attempt(
                withoutIds(path) + ": " + button,
                () -> {
                    Page page = browser.open(stale.url() + path);
                    page.response().expect(200);
                    return page.press(button).response();
                },
                answer -> assertThat(answer.expect(200).body()).contains(outcome),
                token);
    }

    private void refused(String method, String path, Map<String, ?> body) {
        attempt(
                method + " " + withoutIds(path) + " " + body.keySet() + " waits",
                () -> asAdmin(method, path, body),
                answer -> Answers.assertProblem(answer, 503, "view_stale"),
                "");
    }

    private void refusedForm(String path, Map<String, String> fields) {
        Map<String, String> form = new HashMap<>(fields);
        form.put(
                "csrf",
                console.open(stack.issuer() + "/account")
                        .html()
                        .expectFirst("[name=csrf]")
                        .val());
        attempt(
                withoutIds(path) + " " + fields + " waits",
                console.request(stale, "POST", path).form(form)::send,
                status(503),
                "");
    }

    /** The route's placeholders are claims of {@code target}. */
    private Response call(String bearer, String route, String target, Map<String, ?> body) {
        String[] parts = route.replace("{sub}", claim(target, "sub"))
                .replace("{sid}", claim(target, "sid"))
                .split(" ");
        return stale.http()
                .request(parts[0], parts[1])
                .bearer(bearer)
                .json(body)
                .send();
    }

    private Response asAdmin(String method, String path, Map<String, ?> body) {
        return call(admin, method + " " + path, admin, body);
    }

    private String newToken() {
        return Account.signUp(stack).logIn().accessToken();
    }

    private Browser newBrowser() {
        Browser browser = new Browser();
        browser.logIn(stack.auth(), Account.signUp(stack));
        return browser;
    }

    private Client newClient() {
        return Client.register(stack, Map.of("scopes", List.of("read", "write")));
    }

    private OidcProvider newProvider() {
        OidcProvider provider = OidcProvider.registered(stack, Map.of());
        providers.add(provider);
        return provider;
    }

    private static Consumer<Response> status(int expected) {
        return answer -> answer.expect(expected);
    }

    private static String claim(String token, String name) {
        return Tokens.claims(token).path(name).asText();
    }

    private static String withoutIds(String path) {
        return path.replaceAll("[^/]*-[^/]*-[^/]*", "{id}");
    }
}
