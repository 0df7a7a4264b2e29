package dev.rescind.system.interop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Wait;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Login;
import dev.rescind.system.Program;
import dev.rescind.system.Proxy;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GatewayTest {
    private static final Path PYTHON = Path.of("/usr/bin/python3");
    private static final Stack STACK = SharedStack.get();
    private static Service gateway;
    private final Account account = Account.signUp(STACK);

    @BeforeAll
    static void start() {
        gateway = STACK.launchGateway(
                        Map.of("rescind.max-staleness", "4s", "rescind.allowed-origins", ProxyCases.ALLOWED_ORIGIN))
                .awaitReady();
    }

    @AfterAll
    static void stop() {
        gateway.close();
    }

    @Test
    void identityComesBackEncodedForEveryMethod() {
        Administration.create(
                "/admin/users",
                Map.of(
                        "email",
                        "zoë%" + account.id() + "@example.org",
                        "password",
                        "long enough",
                        "roles",
                        List.of("user", "équipe")));
        Login login = new Account(
                        account.auth(), "", new Credentials("zoë%" + account.id() + "@example.org", "long enough"))
                .logIn();
        for (String method : List.of("GET", "HEAD", "POST", "PUT", "DELETE", "OPTIONS", "PROPFIND")) {
            Response answer = gateway.http()
                    .request(method, "/check?role=%C3%A9quipe")
                    .bearer(login.accessToken())
                    .send()
                    .expect(200);
            assertThat(answer.header("X-Auth-Email")).hasValue("zo%C3%AB%25" + account.id() + "@example.org");
            assertThat(answer.header("X-Auth-Roles")).hasValue("user,%C3%A9quipe");
            assertThat(answer.header("X-Auth-Session")).hasValue(login.sessionId());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "/check?role=user, 200",
        "/check?role=admin, 403",
        "/check?role=admin&role=user, 403",
        "/check?role=, 403",
        "/check?scope=read, 403",
        "/check?roles=admin, 400",
        "/check?first_party=true, 200",
        "/check?first_party=yes, 400",
        "/check?first_party=, 400",
        "/check?first_party, 400",
        "/check?preflight=yes, 400",
        "/check/any/path, 200",
        "/check/?roles=admin, 400",
        "/check?role=user&uri=/a?role=x&page=2, 200",
        "/check?role=admin&uri=/a?b&role=user, 403"
    })
    void everyDemandMustBeMet(String path, int status) {
        gateway.http().get(path).bearer(account.logIn().accessToken()).send().expect(status);
        assertThat(gateway.http().get(path).send().expect(401).header("WWW-Authenticate"))
                .isPresent();
    }

    @ParameterizedTest
    @CsvSource({
        "GET, X-Forwarded-Method, POST, 403",
        "GET, X-Original-Method, DELETE, 403",
        "POST, X-Forwarded-Method, GET, 403",
        "GET, Sec-WebSocket-Key, a, 403",
        "GET, Sec-WebSocket-Version, 13, 403",
        "GET, X-Forwarded-Method, GET, 200"
    })
    void cookieWritesOnlyFromTheOriginalOrigin(String method, String header, String value, int status) {
        String cookie = "rescind_access=" + account.logIn().accessToken();
        for (String origin : List.of("https://other.example", "https://shop.example")) {
            gateway.http()
                    .request(method, "/check")
                    .header("Cookie", cookie)
                    .header(header, value)
                    .header("X-Forwarded-Host", "shop.example")
                    .header("X-Forwarded-Proto", "https")
                    .header("Origin", origin)
                    .send()
                    .expect(origin.contains("shop") ? 200 : status);
        }
    }

    @Test
    void clientsUrlMayHoldWhatBrowsersLeaveBare() {
        String token = "Authorization: Bearer " + account.logIn().accessToken();
        for (String target : List.of("/check?role=user&uri=/a?q={x|y}&p=100%", "/check/a|b?uri=%zz^")) {
            assertThat(Program.rawGet(gateway.port(), target, token)).as(target).contains(" 200 OK", account.id());
        }
        assertThat(Program.rawGet(gateway.port(), "/check?role=admin&uri=/a?q=|", token))
                .contains(" 403 ");
    }

    @ParameterizedTest
    @CsvSource({
        "/check?preflight=true&role=admin, X-Forwarded-Method, OPTIONS, 200",
        "/check?role=admin, X-Forwarded-Method, OPTIONS, 401",
        "/check?uri=/a?b&preflight=true, X-Forwarded-Method, OPTIONS, 401",
        "/check/a?preflight=true, X-Forwarded-Method, OPTIONS, 401",
        "/check?preflight=true, X-Original-Method, DELETE, 401",
        "/check?preflight=true, X-HTTP-Method-Override, DELETE, 401",
        "/check?preflight=true, Upgrade-Insecure-Requests, 1, 200",
        "/check?preflight=true, Sec-WebSocket-Version, 13, 401"
    })
    void preflightPassesOnlyWhereTheProxyAsksForIt(String path, String header, String value, int status) {
        gateway.http()
                .request("OPTIONS", path)
                .header("Origin", STACK.issuer())
                .header("Access-Control-Request-Method", "PUT")
                .header(header, value)
                .send()
                .expect(status);
    }

    @ParameterizedTest
    @CsvSource({"OPTIONS, 200", "GET, 401"})
    void envoysClientCannotCallItsRequestAPreflight(String method, int status) {
        gateway.http()
                .request(method, "/check?preflight=true&uri=/admin")
                .header("Origin", STACK.issuer())
                .header("Access-Control-Request-Method", "PUT")
                .header("X-Forwarded-Method", "OPTIONS")
                .send()
                .expect(status);
    }

    @Nested
    class Proxies extends ProxyCases {
        Proxies() {
            super(gateway);
        }
    }

    @Test
    void thirdPartyIsNamedAndKeptOutOnDemand() {
        String token = appToken(false);
        Response answer = gateway.http().get("/check").bearer(token).send().expect(200);
        assertThat(answer.header("X-Auth-Client")).hasValue("app-" + account.id());
        assertThat(answer.header("X-Auth-Scopes")).hasValue("a%2Cb,openid,photos");
        assertThat(gateway.http()
                        .get("/check")
                        .bearer(account.logIn().accessToken())
                        .send()
                        .header("X-Auth-Scopes"))
                .hasValue("");
        assertAnswers(
                gateway,
                token,
                Map.of(
                        "/check?first_party=false", 200,
                        "/check?first_party=true", 403,
                        "/check?first_party=true&scope=photos", 403,
                        "/check?first_party=true&first_party=false", 403,
                        "/check?first_party=false&first_party=true", 403));
    }

    @Test
    void needScopeBindsTheGatewayButNotTheAuthService() {
        Map<String, String> strict = Map.of("rescind.third-parties", "need-scope");
        try (Service strictGateway = STACK.launchGateway(strict);
                Service auth = STACK.launchAuth(strict)) {
            String token = appToken(false);
            assertAnswers(
                    strictGateway.awaitReady(),
                    token,
                    Map.of(
                            "/check", 403,
                            "/check?first_party=false", 403,
                            "/check?scope=", 403,
                            "/check?scope=mail", 403,
                            "/check?scope=photos", 200,
                            "/check?scope=photos&uri=/albums", 200,
                            "/check?scope=photos&first_party=true", 403,
                            // What a client can make Envoy ask, with and without uri= in the prefix.
                            "/check?uri=/albums?page=1&scope=photos", 403,
                            "/check/albums?scope=photos", 403,
                            "/check/?scope=photos", 403));
            assertAnswers(strictGateway, account.logIn().accessToken(), Map.of("/check", 200));
            assertAnswers(auth.awaitReady(), token, Map.of("/oauth/userinfo", 200));
        }
    }

    @Test
    void nginxGuardsAPythonBackEnd() throws IOException {
        int port = Ports.free();
        Path script = Tools.checkout().resolve("examples/python/backend.py");
        try (Program backEnd =
                        new Program("backend", port, Map.of(), Map.of(), Tools.require("python3"), script, port);
                Program nginx = Proxy.NGINX.before(gateway, backEnd.awaitReady())) {
            Http site = nginx.http();
            String token = account.logIn().accessToken();
            assertOnlyTheGatewayVouches(site, token, nginx.port());
            site.get("/").bearer(appToken(false)).send().expect(403);
            site.get("/").bearer(appToken(true)).send().expect(200);

            // A broker in a container cannot be frozen.
            if (!STACK.kafka().brokers().isEmpty()) {
                assertStaleViewIsPassedOnAs503(site, token);
            }

            account.auth().post("/logout/everywhere").bearer(token).send().expect(200);
            assertThat(Wait.until(
                            Duration.ofSeconds(10),
                            () -> site.get("/").bearer(token).send().status() == 401))
                    .isTrue();
            assertThat(IntStream.range(0, 3000)
                            .parallel()
                            .anyMatch(call -> site.get("/").send().status() == 429))
                    .as("the rate is limited")
                    .isTrue();
        }
    }

    private void assertOnlyTheGatewayVouches(Http site, String token, int front) {
        Response seen = site.get("/")
                .bearer(token)
                .header("X-Auth-Roles", "admin")
                .header("X-Auth-Subject", "root")
                .header("X-Auth-Client", "planted")
                .header("X-Auth-Scopes", "planted")
                .send()
                .expect(200);
        assertThat(seen.text("client")).isEqualTo("rescind");
        assertThat(seen.json().path("scopes")).hasToString("[]");
        assertThat(seen.text("subject")).isEqualTo(account.id());
        assertThat(seen.json().path("roles")).hasToString("[\"user\"]");
        assertThat(site.get("/")
                        .header("X-Auth-Subject", "root")
                        .send()
                        .expect(401)
                        .header("WWW-Authenticate"))
                .isPresent();
        Map.of(
                        "/admin/x?role=user",
                        403,
                        "/ADMIN/x",
                        403,
                        "/admin/../x",
                        400,
                        "/admin/%2e%2e%2fx",
                        400,
                        "/x?next=/../y",
                        200)
                .forEach((path, status) -> site.get(path).bearer(token).send().expect(status));
        site.get("/admin/x").bearer(Account.admin(STACK).accessToken()).send().expect(200);
        site.post("/")
                .header("Cookie", "rescind_access=" + token)
                .header("Origin", "https://other.example")
                .header("X-Forwarded-Method", "GET")
                .json(1)
                .send()
                .expect(403);
        site.post("/")
                .header("Cookie", "rescind_access=" + token)
                .header("Origin", "http://127.0.0.1:" + front)
                .json(1)
                .send()
                .expect(200);
    }

    private static void assertStaleViewIsPassedOnAs503(Http site, String token) {
        STACK.kafka().process().freeze();
        try {
            assertThat(Wait.until(
                            Duration.ofSeconds(10),
                            () -> gateway.http()
                                            .get("/check")
                                            .bearer(token)
                                            .send()
                                            .status()
                                    == 503))
                    .isTrue();
            assertThat(site.get("/").bearer(token).send().expect(503).header("Retry-After"))
                    .isPresent();
        } finally {
            STACK.kafka().process().thaw();
        }
        // An answer that the freeze held back gives only what is left of its lease.
        await().during(Duration.ofSeconds(1)).atMost(Duration.ofSeconds(30)).until(gateway::isReady);
    }

    @Test
    void pyJwtVerifiesATokenFromTheJwksAlone(@TempDir Path folder) throws Exception {
        Tools.require(Files.exists(Path.of("/usr/lib/python3/dist-packages/jwt")) ? "python3" : "python3-jwt");
        String token = account.logIn().accessToken();
        Object[] verify = {
            "env",
            "no_proxy=127.0.0.1",
            PYTHON,
            Tools.checkout().resolve("examples/python/verify.py"),
            STACK.issuer(),
            folder.resolve("token")
        };
        Files.writeString(folder.resolve("token"), token);
        assertThat(Tools.run(folder, verify).strip()).isEqualTo(account.id());
        String other = account.logIn().accessToken();
        Files.writeString(
                folder.resolve("token"),
                token.substring(0, token.lastIndexOf('.')) + other.substring(other.lastIndexOf('.')));
        assertThatThrownBy(() -> Tools.run(folder, verify))
                .hasMessageContaining("refused: Signature verification failed");
    }

    /** The account's token at a new app, with the scopes {@code photos} and {@code a,b}. */
    private String appToken(boolean firstParty) {
        String app = (firstParty ? "own-" : "app-") + account.id();
        Administration.create(
                "/admin/clients",
                Map.of(
                        "id",
                        app,
                        "grants",
                        List.of("password"),
                        "scopes",
                        List.of("photos", "a,b"),
                        "first_party",
                        firstParty));
        return account.passwordGrant(app, "openid photos a,b").text("access_token");
    }

    private static void assertAnswers(Service asked, String token, Map<String, Integer> statuses) {
        statuses.forEach((path, status) -> assertThat(
                        asked.http().get(path).bearer(token).send().status())
                .as(path)
                .isEqualTo(status));
    }
}
