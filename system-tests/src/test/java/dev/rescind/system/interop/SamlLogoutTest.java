package dev.rescind.system.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Administration;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.messaging.Client;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whoever has stolen one assertion may hold others that have never been presented. */
class SamlLogoutTest {
    private static Idp idp;

    private final Stack stack = SharedStack.get();
    private final Service orders = stack.orders(0);
    private final String name = Credentials.random("caller").email();

    @BeforeAll
    static void register(@TempDir Path folder) {
        idp = Idp.in(folder).registered();
    }

    @ParameterizedTest
    @ValueSource(strings = {"everywhere", "admin logout", "global", "disabling", "role", "deletion", "own deletion"})
    void endingEverySessionRefusesEarlierAssertionsAndTakesLaterOnes(String way) {
        String token = Idp.trade(stack, forTheGrant()).expect(200).text("access_token");
        String unseenByTheGrant = forTheGrant();
        String unseenByTheService = forTheService();

        end(way, token);

        assertThat(Idp.trade(stack, unseenByTheGrant).expect(400).text("code")).isEqualTo("assertion_revoked");
        assertThat(Idp.whoami(orders, unseenByTheService).expect(401).text("code"))
                .isEqualTo("assertion_revoked");
        Idp.whoami(orders, forTheService()).expect(200);
        Idp.trade(stack, unseenByTheGrant).expect(400);
    }

    @Test
    void logoutOfTheOtherDevicesRefusesEarlierAssertionsButTheCallersOwn() {
        String own = forTheGrant();
        String token = Idp.trade(stack, own).expect(200).text("access_token");
        String unseen = forTheGrant();

        call("POST", "/logout/everywhere?keep=current", token);

        assertThat(Idp.trade(stack, unseen).expect(400).text("code")).isEqualTo("assertion_revoked");
        Tokens.assertAccepted(stack, token, Idp.trade(stack, own).expect(200).text("access_token"));
    }

    @Test
    void plainLogoutEndsOnlyItsOwnAssertion() {
        String own = forTheGrant();
        String unseen = forTheGrant();

        call("POST", "/logout", Idp.trade(stack, own).expect(200).text("access_token"));

        Idp.trade(stack, own).expect(400);
        Idp.trade(stack, unseen).expect(200);
    }

    @Test
    void logoutOfAUserWithNoSessionLeftStillRefusesEarlierAssertionsAndNobodyElses() {
        String token = Idp.trade(stack, forTheGrant()).expect(200).text("access_token");
        String unseen = forTheGrant();
        String anothers = idp.sign(idp.draft("other-" + name, orders.url()));
        call("POST", "/logout", token);

        end("admin logout", token);

        assertThat(Idp.trade(stack, unseen).expect(400).text("code")).isEqualTo("assertion_revoked");
        Idp.whoami(orders, anothers).expect(200);
    }

    @Test
    void assertionThatDoesNotSayWhenItWasIssuedCannotOutliveALogout() {
        String token = Idp.trade(stack, forTheGrant()).expect(200).text("access_token");
        String undated = idp.sign(idp.draft(name, orders.url()).replaceFirst(" IssueInstant=\"[^\"]*\"", ""));

        end("everywhere", token);

        Idp.whoami(orders, undated).expect(401);
    }

    private void end(String way, String token) {
        String user = "/admin/users/" + Tokens.claims(token).path("sub").asText();
        switch (way) {
            case "everywhere" -> call("POST", "/logout/everywhere", token);
            case "own deletion" -> call("DELETE", "/me", token);
            case "admin logout" ->
                Administration.call("POST", user + "/logout", Map.of()).expect(200);
            case "deletion" -> Administration.call("DELETE", user, Map.of()).expect(200);
            case "global" ->
                stack.auth()
                        .http()
                        .post("/oauth/global-token-revocation")
                        .bearer(Client.register(stack, Map.of("scopes", List.of("global_token_revocation")))
                                .logIn())
                        .json(Map.of("sub_id", Map.of("format", "iss_sub", "iss", idp.issuer(), "sub", name)))
                        .send()
                        .expect(204);
            case "disabling" -> change(user, "disabled", true, false);
            default -> change(user, "roles", List.of("clerk"), List.of());
        }
    }

    private static void change(String user, String member, Object first, Object then) {
        Administration.call("PATCH", user, Map.of(member, first)).expect(200);
        Administration.call("PATCH", user, Map.of(member, then)).expect(200);
    }

    private void call(String method, String path, String token) {
        stack.auth().http().request(method, path).bearer(token).send().expect(200);
    }

    private String forTheGrant() {
        return idp.sign(idp.draft(name, stack.issuer() + "/oauth/token"));
    }

    private String forTheService() {
        return idp.sign(idp.draft(name, orders.url()));
    }
}
