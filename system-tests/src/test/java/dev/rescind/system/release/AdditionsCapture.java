package dev.rescind.system.release;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Authenticator;
import dev.rescind.system.FixtureFile;
import dev.rescind.system.Mailbox;
import dev.rescind.system.Message;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Topic;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Writes a fixture of what release 0.2.0 adds to format 1. It is run by hand, as docs/operations/upgrading.md describes. */
class AdditionsCapture {
    @Test
    void capture() throws IOException {
        String firstKey = UUID.randomUUID().toString();
        Map<String, String> held =
                new TreeMap<>(Map.of("master_key", UUID.randomUUID().toString()));
        try (Stack stack = SharedStack.builder()
                .childProcesses()
                .withoutExample()
                .mail(Mailbox::receive)
                .authEnvironment("rescind.master-key", firstKey)
                .start()) {
            Http auth = stack.auth().http();
            Account account = Account.signUp(stack);
            Authenticator app = Authenticator.enrol(auth, account.logIn().accessToken(), account.password());
            Account forgetful = Account.signUp(stack);
            Mailbox.verify(
                            auth,
                            Mailbox.verificationLink(
                                    auth, forgetful.email(), forgetful.logIn().accessToken()))
                    .expect(200);
            Administration.call(
                            stack,
                            "POST",
                            "/admin/issuers",
                            Map.of(
                                    "id",
                                    "corp",
                                    "issuer",
                                    "https://corp.invalid",
                                    "audience",
                                    "api",
                                    "max_token_lifetime",
                                    3600))
                    .expect(201);
            Administration.call(stack, "POST", "/issuers/corp/revocations", Map.of("user", "ada"))
                    .expect(200);
            held.putAll(Map.of(
                    "admin_email", stack.admin().email(),
                    "admin_password", stack.admin().password(),
                    "user_id", account.id(),
                    "email", account.email(),
                    "password", account.password(),
                    "totp_secret", app.secret(),
                    "recovery_code", app.recoveryCode(),
                    "verified_email", forgetful.email(),
                    "reset_link", Mailbox.resetLink(auth, forgetful.email())));

            Service rotating = stack.launchAuth(Map.of(
                            "rescind.master-key",
                            Objects.requireNonNull(held.get("master_key")),
                            "rescind.previous-master-key",
                            firstKey))
                    .awaitReady();
            stack.auth().close();
            rotating.process()
                    .awaitThat(
                            "done rotating",
                            Duration.ofMinutes(1),
                            () -> rotating.http()
                                    .get("/q/health/ready")
                                    .send()
                                    .body()
                                    .contains("The rotation is done"));
            rotating.process().kill();
            List<Message> log = Topic.revocations(stack).read();
            new FixtureFile(System.getProperty("format"))
                    .write(Fixture.of(held, stack.redis(), Map.of("rescind.revocations", log)));
        }
    }
}
