package dev.rescind.system.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.NewTopics;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Workspace;
import dev.rescind.system.Account;
import dev.rescind.system.Tools;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;

/** What must hold for a service, the guest, whose library is of another version than the auth-service. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class MixedVersionCases {
    private static final String GUEST_FULFILLED = "guest.fulfilled";

    Workspace folder;
    RunningSandbox sandbox;
    Service guest;

    @BeforeAll
    static void requireFullProfile() {
        Tools.requireFullProfile("The check against the releases");
    }

    void startGuest(Build build) {
        NewTopics.create(sandbox.kafka(), GUEST_FULFILLED);
        guest = sandbox.joinOrders(build, GUEST_FULFILLED);
    }

    @AfterParameterizedClassInvocation(injectArguments = false)
    void stop() {
        if (sandbox != null) {
            sandbox.close();
            sandbox = null;
        }
        folder.close();
    }

    @Test
    void guestRefusesATokenOnceItsLogoutIsEnforced() {
        String bystander = Account.signUp(sandbox.auth()).logIn().accessToken();

        String token = enforcedLogout(sandbox.auth(), sandbox.auth());

        assertRevoked(guest.http(), token);
        whoami(guest.http(), bystander).expect(200);
    }

    @Test
    void logoutIsNotEnforcedWhileTheGuestCannotConfirm() {
        Account account = Account.signUp(sandbox.auth());
        enforcedLogout(sandbox.auth(), sandbox.auth());
        String token = account.logIn().accessToken();
        JsonNode report;
        guest.process().freeze();
        try {
            report = logOut(sandbox.auth(), token);
        } finally {
            guest.process().thaw();
        }

        assertThat(report.path("state").asText()).isEqualTo("published");
        assertThat(report.at("/instances/pending")).anyMatch(id -> id.asText().startsWith("orders/"));
        eventually(() -> assertRevoked(guest.http(), token));
    }

    @Test
    void tokenRevokedAtAServiceOfOneVersionIsRefusedAtTheOther() {
        Account account = Account.signUp(sandbox.auth());
        Http host = sandbox.orders().get(0);
        Map.of(host, guest.http(), guest.http(), host).forEach((revoking, other) -> {
            String token = account.logIn().accessToken();
            whoami(other, token).expect(200);

            revoking.delete("/tokens/revocation").bearer(token).send().expect(200);

            eventually(() -> assertRevoked(other, token));
        });
    }

    @Test
    void orderSignedByOneVersionRunsAsItsUserAtTheOther() {
        Account account = Account.signUp(sandbox.auth());
        String token = account.logIn().accessToken();

        assertThat(fulfilledFor("orders.fulfilled", placeOrder(guest.http(), token)))
                .isEqualTo(account.id());
        assertThat(fulfilledFor(GUEST_FULFILLED, placeOrder(sandbox.orders().get(0), token)))
                .isEqualTo(account.id());
    }

    /** Returns the token of a session whose end every instance has confirmed. A busy machine may need several tries. */
    String enforcedLogout(Http loggingIn, Http loggingOut) {
        Account account = Account.signUp(sandbox.auth());
        var token = new AtomicReference<String>();
        eventually(() -> {
            token.set(new Account(loggingIn, account.id(), account.credentials())
                    .logIn()
                    .accessToken());
            whoami(guest.http(), token.get()).expect(200);
            JsonNode report = logOut(loggingOut, token.get());
            assertThat(report.path("state").asText()).as("%s", report).isEqualTo("enforced");
            assertThat(report.at("/instances/confirmed").asInt()).isEqualTo(sandbox.readers());
        });
        return token.get();
    }

    String fulfilledFor(String topic, String order) {
        return sandbox.outcomes(topic).await(order).json().path("subject").asText();
    }

    static String placeOrder(Http orders, String token) {
        return orders.post("/orders")
                .bearer(token)
                .json(Map.of("item", "tea"))
                .send()
                .expect(202)
                .text("id");
    }

    static Response whoami(Http orders, String token) {
        return orders.get("/whoami").bearer(token).send();
    }

    static void assertRevoked(Http orders, String token) {
        Response answer = whoami(orders, token);
        assertThat(answer.status()).isEqualTo(401);
        assertThat(answer.text("code")).isEqualTo("token_revoked");
    }

    static void eventually(Runnable assertions) {
        Awaitility.await()
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(250))
                .atMost(Duration.ofSeconds(90))
                .untilAsserted(assertions::run);
    }

    private static JsonNode logOut(Http auth, String token) {
        return auth.post("/logout?wait=enforced")
                .bearer(token)
                .send()
                .expect(200)
                .json();
    }
}
