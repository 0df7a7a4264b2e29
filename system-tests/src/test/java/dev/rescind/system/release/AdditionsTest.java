package dev.rescind.system.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Redis;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Authenticator;
import dev.rescind.system.FixtureFile;
import dev.rescind.system.Login;
import dev.rescind.system.Mailbox;
import dev.rescind.system.Tools;
import dev.rescind.system.Topic;
import java.io.IOException;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** The present code on what release 0.2.0 adds to format 1. The store has had its master key rotated. */
class AdditionsTest {
    @Test
    void secondFactorLinkIssuerCutOffAndAuditStillWork() throws IOException {
        Tools.requireFullProfile("The test of what 0.2.0 stores");
        Fixture old = new FixtureFile("1-additions-0.2.0").read(Fixture.class);
        try (Redis redis = Redis.startProcess();
                Stack stack = old.open(redis, "additions")) {
            Http auth = stack.auth().http();
            Account account =
                    new Account(auth, old.get("user_id"), new Credentials(old.get("email"), old.get("password")));
            account.tryLogIn().expect(401);
            account.tryLogIn(new Authenticator(old.get("totp_secret")).nextCode())
                    .expect(200);
            account.tryLogIn(old.get("recovery_code")).expect(200);

            Credentials renewed =
                    new Credentials(old.get("verified_email"), UUID.randomUUID().toString());
            Mailbox.reset(auth, old.get("reset_link"), renewed.password()).expect(200);
            Login login = Login.of(auth.post("/login").json(renewed).send());
            assertThat(auth.get("/me").bearer(login.accessToken()).send().text("email_verified"))
                    .isEqualTo("true");

            String admin = auth.post("/login")
                    .json(new Credentials(old.get("admin_email"), old.get("admin_password")))
                    .send()
                    .text("access_token");
            assertThat(auth.get("/admin/issuers/corp").bearer(admin).send().text("issuer"))
                    .isEqualTo("https://corp.invalid");
            assertThat(auth.get("/admin/audit").bearer(admin).send().json().findValuesAsText("action"))
                    .contains("issuer.created", "totp.added");
            assertThat(new Topic(stack.kafka(), "additions.revocations")
                            .awaitOne(record -> record.value().contains("\"ada\""))
                            .json()
                            .path("kind")
                            .asText())
                    .isEqualTo(old.topics().get("rescind.revocations").stream()
                            .filter(record -> record.value().contains("\"ada\""))
                            .findFirst()
                            .orElseThrow()
                            .json()
                            .path("kind")
                            .asText());
        }
    }
}
