package dev.rescind.system.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Authenticator;
import dev.rescind.system.Browser;
import dev.rescind.system.Inbox;
import dev.rescind.system.Login;
import dev.rescind.system.SecondLane;
import dev.rescind.system.SharedStack;
import dev.rescind.system.StoreContents;
import dev.rescind.system.Tokens;
import dev.rescind.system.Tools;
import dev.rescind.system.interop.Idp;
import dev.rescind.system.interop.OidcProvider;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/operations/keys.md. Each step replaces one instance while another serves. */
@SecondLane
class MasterKeyRotationTest {
    private static final String OLD = "old-" + UUID.randomUUID();
    private static final String NEW = "new-" + UUID.randomUUID();
    private static final Pattern SEALED = Pattern.compile("eyJ[\\w-]+\\.\\.[\\w-]+\\.[\\w-]+\\.[\\w-]+");

    @Test
    void rotationLosesNoSessionAndNoSecretAndLeavesTheOldKeyUseless(@TempDir Path folder) throws IOException {
        Tools.requireFullProfile("The rotation of the master key");
        try (Stack stack = SharedStack.builder()
                        .withoutExample()
                        .authEnvironment("rescind.master-key", OLD)
                        .start();
                Inbox inbox = new Inbox()) {
            Service old = stack.auth();
            Service both = stack.launchAuth(Map.of("rescind.master-key", NEW, "rescind.previous-master-key", OLD));
            Account account = Account.signUp(stack);
            Authenticator app = Authenticator.enrol(old.http(), account.logIn().accessToken(), account.password());
            Account idle = Account.signUp(stack);
            Login untouched = idle.logIn();
            Browser away = new Browser();
            away.logIn(old, idle);
            Browser visiting = new Browser();
            visiting.logIn(old, idle);
            Administration.call(
                            stack,
                            "POST",
                            "/admin/receivers",
                            Map.of("url", inbox.url(), "authorization", "Bearer unshown"))
                    .expect(201);
            OidcProvider.registered(stack, Map.of()).stop();
            Idp idp = Idp.in(folder);
            idp.register(stack, Map.of("certificate", idp.identity().pem())).expect(201);
            String assertion = idp.sign(idp.draft("ada", stack.issuer() + "/oauth/token"));
            old.http()
                    .post("/logout")
                    .bearer(Idp.trade(stack, assertion).expect(200).text("access_token"))
                    .send()
                    .expect(200);
            Set<String> sealedBefore = sealedIn(stack);
            assertThat(sealedBefore)
                    .as("a signing key, a factor, a receiver and a provider")
                    .hasSize(4);

            awaitStage(both.awaitReady(), "waits for instances");
            Login moving = idle.at(both.http()).logIn().refresh(old.http()).refresh(both.http());
            old.close();
            awaitStage(both, "The rotation is done");

            assertThat(sealedIn(stack)).hasSize(5).doesNotContainAnyElementsOf(sealedBefore);
            visiting.send(both, "GET", "/account").expect(200);
            Service stale = stack.launchAuth(Map.of());
            Service fresh = stack.launchAuth(Map.of("rescind.master-key", NEW)).awaitReady();
            assertThat(stale.process().awaitExit()).isNotZero();
            assertThat(stale.process().log())
                    .contains("rescind.previous-master-key")
                    .doesNotContain(OLD);
            stale.close();
            both.close();

            moving.refresh(fresh.http());
            Login renewed = untouched.refresh(fresh.http());
            account.at(fresh.http()).tryLogIn(app.nextCode()).expect(200);
            visiting.send(fresh, "GET", "/account").expect(200);
            // Whoever has the old key could have made this login cookie, so the refresh cookie must bring a new one.
            away.send(fresh, "GET", "/account").expect(303);
            assertThat(away.open(fresh.url() + "/account").text()).contains("This device");
            assertThat(Idp.trade(stack, assertion).expect(400).text("code")).isEqualTo("assertion_revoked");
            fresh.http()
                    .post("/logout")
                    .json(Map.of("refresh_token", renewed.refreshToken()))
                    .send()
                    .expect(200);
            assertThat(inbox.await(post -> Tokens.claims(post.body()).toString().contains(untouched.sessionId()))
                            .authorization())
                    .isEqualTo("Bearer unshown");
        }
    }

    private static void awaitStage(Service service, String words) {
        service.process()
                .awaitThat(
                        words,
                        Duration.ofSeconds(60),
                        () -> service.http()
                                .get("/q/health/ready")
                                .send()
                                .body()
                                .contains(words));
    }

    private static Set<String> sealedIn(Stack stack) {
        return SEALED.matcher(StoreContents.of(stack.redis(), "*"))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
    }
}
