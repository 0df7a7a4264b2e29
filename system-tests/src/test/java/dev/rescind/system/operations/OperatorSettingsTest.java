package dev.rescind.system.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.MailCatcher;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Wait;
import dev.rescind.sandbox.Workspace;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Authenticator;
import dev.rescind.system.Browser;
import dev.rescind.system.Login;
import dev.rescind.system.Mailbox;
import dev.rescind.system.OnlyInLongRun;
import dev.rescind.system.Page;
import dev.rescind.system.SecondLane;
import dev.rescind.system.SharedStack;
import dev.rescind.system.StoreContents;
import dev.rescind.system.Tokens;
import dev.rescind.system.Tools;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** An instance with the defaults and no mail server, and beside it one with all that an operator can turn on. */
@SecondLane
class OperatorSettingsTest {
    private static final int SMTP = Ports.free();
    private static final int MANAGEMENT = Ports.free();
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final AtomicInteger CALLERS = new AtomicInteger();

    private static Stack stack;
    private static Service tuned;
    private static Http management;
    private static Workspace mails;

    @BeforeAll
    static void start() {
        Tools.requireFullProfile("The test of an operator's settings");
        stack = SharedStack.builder()
                .withoutExample()
                .authEnvironment("rescind.audit.entries-per-shard", "10")
                .start();
        Map<String, String> settings = new HashMap<>(MailCatcher.variables(SMTP));
        settings.putAll(Map.of(
                "quarkus.mailer.timeout",
                "2s",
                "quarkus.mailer.max-pool-size",
                "1",
                "quarkus.management.enabled",
                "true",
                "quarkus.management.port",
                Integer.toString(MANAGEMENT),
                "rescind.mail.verification-lifetime",
                "5s",
                "rescind.throttle.mails-per-address",
                "3",
                "rescind.trusted-proxies",
                "127.0.0.1",
                "rescind.admin.require-totp",
                "true",
                "rescind.signing.rotation-period",
                "5s",
                "rescind.password.iterations",
                "2"));
        tuned = stack.launchAuth(settings);
        management = new Http("http://" + Ports.address(MANAGEMENT));
        awaitTuned();
        mails = Workspace.temporary("mail");
    }

    @AfterAll
    static void stop() {
        Optional.ofNullable(stack).ifPresent(Stack::close);
        Optional.ofNullable(mails).ifPresent(Workspace::close);
    }

    @Test
    void withNoMailServerTheRoutesSaySoAndThePagesOfferNone() {
        Http auth = stack.auth().http();
        Account account = Account.signUp(stack);
        String token = account.logIn().accessToken();
        for (String route : List.of("/password/forgot", "/password/reset", "/email/verify", "/me/email/verification")) {
            assertThat(auth.post(route)
                            .bearer(token)
                            .json(Map.of("email", account.email(), "token", "x"))
                            .send()
                            .expect(403)
                            .text("code"))
                    .isEqualTo("mail_disabled");
        }
        Page login = new Browser().open(stack.issuer() + "/account/login");

        assertThat(login.text() + login.logIn(account.credentials()).text())
                .contains("This device")
                .doesNotContain("Forgot", "Send me a link", "Confirm your address");
        for (String page : List.of("forgot", "reset?token=x", "verify?token=x")) {
            new Browser().open(stack.issuer() + "/account/" + page).response().expect(403);
        }
    }

    @Test
    void mailOutlastsAServerThatHangsOnItsOneConnection() throws IOException {
        Account account = Account.signUp(stack);
        try (ServerSocket silent = new ServerSocket()) {
            silent.setReuseAddress(true);
            silent.setSoTimeout((int) PATIENCE.toMillis());
            silent.bind(new InetSocketAddress(Ports.HOST, SMTP));
            forgot(account.email(), newCaller()).expect(202);
            try (Socket hung = silent.accept()) {
                hung.setSoTimeout((int) PATIENCE.toMillis());
                assertThat(hung.getInputStream().read())
                        .as("the service hangs up by itself")
                        .isNegative();
            }
            assertThat(Wait.until(
                            PATIENCE,
                            () -> management
                                    .get("/q/health/ready")
                                    .send()
                                    .expect(200)
                                    .body()
                                    .contains("Mail is not getting out")))
                    .isTrue();
        }

        try (MailCatcher server = new MailCatcher(SMTP, mails, Mailbox::receive)) {
            Mailbox.reset(
                            tuned.http(),
                            Mailbox.await(account.email(), "Reset", 1).link().orElseThrow(),
                            "a staple as well")
                    .expect(200);
            Mailbox.await(account.email(), "password was changed", 1);
        }
        try (Stream<Path> files = Files.list(mails.root().resolve("mail"))) {
            assertThat(files.filter(file -> file.toString().endsWith(".eml"))).hasSizeGreaterThanOrEqualTo(2);
        }
    }

    @Test
    @OnlyInLongRun
    void mistypedSettingStopsTheStart() {
        Map.of(
                        "rescind.admin.require-totp",
                        "ture",
                        "quarkus.management.enabled",
                        "ture",
                        "quarkus.mailer.start-tls",
                        "true")
                .forEach((setting, value) -> {
                    Map<String, String> settings = new HashMap<>(MailCatcher.variables(SMTP));
                    settings.put(setting, value);
                    try (Service wrong = stack.launchAuth(settings)) {
                        assertThat(wrong.process().awaitExit()).isNotZero();
                        assertThat(wrong.process().log()).contains(setting, "must be");
                    }
                });
    }

    @Test
    void linkExpires() {
        Account account = Account.signUp(stack);
        try (MailCatcher server = new MailCatcher(SMTP, mails, Mailbox::receive)) {
            // This link lasts longer, so Redis keeps the key that holds both.
            forgot(account.email(), newCaller()).expect(202);
            Mailbox.await(account.email(), "Reset", 1);
            tuned.http()
                    .post("/me/email/verification")
                    .header("X-Forwarded-For", newCaller())
                    .bearer(account.logIn().accessToken())
                    .send()
                    .expect(202);
            String link = Mailbox.await(account.email(), "Confirm", 1).link().orElseThrow();
            Http.Request page = tuned.http().get("/account/verify?token=" + Mailbox.token(link));

            assertThat(Wait.until(PATIENCE, () -> page.send().status() == 400)).isTrue();
            Mailbox.verify(tuned.http(), link).expect(400);
        }
    }

    @Test
    void oneCallerCannotWriteToManyAddresses() {
        String caller = newCaller();
        IntStream.range(0, 3)
                .forEach(round ->
                        forgot(Credentials.random("nobody").email(), caller).expect(202));

        assertThat(forgot(Credentials.random("nobody").email(), caller)
                        .expect(429)
                        .header("Retry-After"))
                .isPresent();
        forgot(Credentials.random("nobody").email(), newCaller()).expect(202);
    }

    @Test
    void adminHasTheRoleOnlyWithASecondFactor() {
        Http auth = tuned.http();
        Credentials credentials = Credentials.random("admin");
        Account admin = new Account(
                auth,
                Administration.call(
                                stack,
                                "POST",
                                "/admin/users",
                                Map.of(
                                        "email",
                                        credentials.email(),
                                        "password",
                                        credentials.password(),
                                        "roles",
                                        List.of("admin", "user")))
                        .text("id"),
                credentials);
        String earlier = admin.at(stack.auth().http()).logIn().accessToken();
        Login login = admin.logIn();
        Browser browser = new Browser();
        browser.logIn(tuned, admin);

        assertThat(Tokens.roles(login.accessToken())).containsExactly("user");
        assertThat(auth.get("/oauth/userinfo").bearer(earlier).send().json().path("groups"))
                .hasToString("[\"user\"]");
        for (String token : List.of(earlier, login.accessToken())) {
            assertThat(auth.get("/admin/users").bearer(token).send().expect(403).text("code"))
                    .isEqualTo("totp_required");
        }
        assertThat(auth.post("/issuers/any/heartbeat")
                        .bearer(earlier)
                        .send()
                        .expect(403)
                        .text("code"))
                .isEqualTo("totp_required");
        assertThat(browser.open(tuned.url() + "/console").response().expect(403).body())
                .contains("second factor");

        Authenticator app = Authenticator.enrol(stack.auth().http(), login.accessToken(), admin.password());
        Login renewed = login.refresh(auth);
        for (Login strong : List.of(renewed, Login.of(admin.tryLogIn(app.nextCode())))) {
            auth.get("/admin/users").bearer(strong.accessToken()).send().expect(200);
        }
        auth.delete("/me/totp")
                .bearer(renewed.accessToken())
                .json(Map.of("current_password", admin.password()))
                .send()
                .expect(204);
        auth.get("/admin/users").bearer(renewed.accessToken()).send().expect(401);
        assertThat(Tokens.roles(admin.logIn().accessToken())).containsExactly("user");
    }

    @Test
    void loginThatAsksForTheCodeOnASecondPageUpgradesTheHash() {
        Account account = Account.signUp(stack);
        Authenticator app =
                Authenticator.enrol(stack.auth().http(), account.logIn().accessToken(), account.password());
        // The forms name no host, so both go to the instance that has the higher cost.
        Page asking = new Browser().open(tuned.url() + "/account/login").logIn(account.credentials());

        assertThat(asking.press("Log in", Map.of("otp", app.nextCode())).text()).contains("This device");
        assertThat(StoreContents.of(stack.redis(), "*:user:" + account.id())).contains(",t=2,");
    }

    @Test
    void signingKeyRotatesOnItsScheduleAndRefusesNoToken() {
        Account account = Account.signUp(stack);
        String before = account.logIn().accessToken();

        assertThat(Wait.until(
                        PATIENCE,
                        () -> !Tokens.header(account.logIn().accessToken()).equals(Tokens.header(before))))
                .isTrue();

        tuned.http().get("/me").bearer(before).send().expect(200);
        assertThat(Administration.call(stack, "GET", "/admin/audit?action=signing_key.activated", Map.of())
                        .json()
                        .at("/items/0/actor_type")
                        .asText())
                .isEqualTo("system");
    }

    @Test
    void managementPortHasWhatTheMainPortThenLacks() {
        for (String path : List.of("/q/health/ready", "/q/health/live", "/q/metrics", "/q/openapi")) {
            management.get(path).send().expect(200);
            tuned.http().get(path).send().expect(404);
        }
        management.get("/.well-known/jwks.json").send().expect(404);
    }

    @Test
    void userWhoFillsTheAuditCannotPushOutWhatAnAdminDid() {
        Account account = Account.signUp(stack);
        Administration.call(stack, "PATCH", "/admin/users/" + account.id(), Map.of("roles", List.of("user", "support")))
                .expect(200);

        IntStream.range(0, 15).forEach(round -> account.logIn());

        assertThat(Administration.call(stack, "GET", "/admin/audit?user=" + account.id(), Map.of())
                        .json()
                        .findValuesAsText("action"))
                .hasSizeLessThanOrEqualTo(11)
                .endsWith("user.updated")
                .doesNotContain("user.created");
    }

    private static void awaitTuned() {
        tuned.process()
                .awaitThat(
                        "ready",
                        PATIENCE,
                        () -> tuned.process().log().contains("Management interface")
                                && management.get("/q/health/ready").send().status() == 200
                                && tuned.http()
                                                .get("/me")
                                                .bearer(Account.admin(stack).accessToken())
                                                .send()
                                                .status()
                                        == 200);
    }

    private static String newCaller() {
        return "192.0.2." + CALLERS.incrementAndGet();
    }

    private static Response forgot(String email, String caller) {
        return tuned.http()
                .post("/password/forgot")
                .header("X-Forwarded-For", caller)
                .json(Map.of("email", email))
                .send();
    }
}
