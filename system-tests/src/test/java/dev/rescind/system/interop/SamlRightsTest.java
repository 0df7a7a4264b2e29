package dev.rescind.system.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.oauth.App;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An assertion buys no more than a login by any other way. */
class SamlRightsTest {
    private static Idp idp;

    private final Stack stack = SharedStack.get();
    private final String endpoint = stack.issuer() + "/oauth/token";
    private final String name = Credentials.random("caller").email();

    @BeforeAll
    static void register(@TempDir Path folder) {
        idp = Idp.in(folder).registered();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void thirdPartyGetsItsScopesAndNeitherRolesNorClaims(boolean confidential) throws Exception {
        Map<String, Object> record = Map.of("grants", List.of(Idp.BEARER_GRANT));
        App app = confidential ? App.confidential(record) : App.open(record);
        String assertion = Idp.base64(idp.sign(idp.draft(name, endpoint).replace(">buyer<", ">admin<")));
        String user = Tokens.claims(trade(app, assertion, "photos")).path("sub").asText();
        Administration.call(
                        "PATCH",
                        "/admin/users/" + user,
                        Map.of("roles", List.of("clerk"), "claims", Map.of("plan", "gold")))
                .expect(200);

        String token = trade(app, assertion, "photos");

        assertThat(Tokens.roles(token)).isEmpty();
        assertThat(Tokens.claims(token).toString()).doesNotContain(name, "gold");
        assertThat(Tokens.claims(token).path("scope").asText()).isEqualTo("photos");
        stack.auth().http().get("/me").bearer(token).send().expect(403);
        assertThat(Tokens.claims(trade(app, assertion, "email")).path("email").asText())
                .isEqualTo(name);
        assertThat(app.token(Idp.BEARER_GRANT, "assertion", assertion, "scope", "everything")
                        .expect(400)
                        .text("error"))
                .isEqualTo("invalid_scope");
    }

    @Test
    void firstPartyGetsTheAssertionsRolesButAdmin() throws Exception {
        App app = App.confidential(Map.of("grants", List.of(Idp.BEARER_GRANT), "first_party", true));

        String token = trade(app, Idp.base64(idp.sign(idp.draft(name, endpoint).replace(">user<", ">admin<"))), "");

        assertThat(Tokens.roles(token)).containsExactly("buyer");
    }

    @Test
    void bearerGrantNeedsAnExpiryInTheConfirmationData() {
        String open = idp.draft(name, endpoint).replaceFirst(" NotOnOrAfter=\"[^\"]*\"/>", "/>");

        Response refused = Idp.trade(stack, idp.sign(open)).expect(400);

        assertThat(refused.text("code")).isEqualTo("assertion_unconfirmed");
        assertThat(refused.text("error_description")).contains("NotOnOrAfter");
    }

    @Test
    void requiredAttributesKeepEveryoneElseOutAndWithoutAnAccount() {
        Idp choosy = another(Map.of("required_claims", Map.of("uid", List.of("u-7", "u-42"), "role", "buyer")));
        Service orders = stack.orders(0);

        for (String missing : List.of(">u-42<", ">buyer<")) {
            assertThat(Idp.trade(stack, choosy.sign(choosy.draft(name, endpoint).replace(missing, ">other<")))
                            .expect(400)
                            .text("code"))
                    .isEqualTo("assertion_unconfirmed");
            assertThat(Idp.whoami(
                                    orders,
                                    choosy.sign(choosy.draft(name, orders.url()).replace(missing, ">other<")))
                            .expect(401)
                            .text("code"))
                    .isEqualTo("assertion_unconfirmed");
        }

        assertThat(Administration.call("GET", "/admin/users?email=" + name, Map.of())
                        .json()
                        .path("items"))
                .isEmpty();
        Idp.whoami(orders, choosy.sign(choosy.draft(name, orders.url()))).expect(200);
    }

    @Test
    void nameThatBelongsToSomeoneElseIsReplacedByTheAccountsId() throws Exception {
        App service = App.confidential(Map.of("grants", List.of(Idp.PRESENTED_GRANT)));
        Idp second = another(Map.of());
        assertThat(present(service, idp, name).json().at("/assertion/name").asText())
                .isEqualTo(name);

        for (String taken : List.of(Account.signUp(stack).id(), service.id().getValue(), name)) {
            Response answer = present(service, second, taken);
            String token = answer.text("access_token");
            String traded = Idp.trade(stack, second.sign(second.draft(taken, endpoint)))
                    .expect(200)
                    .text("access_token");

            assertThat(List.of(
                            answer.json().at("/assertion/name").asText(),
                            Tokens.principalName(token),
                            Tokens.principalName(traded)))
                    .containsOnly(Tokens.claims(token).path("sub").asText());
        }
        assertThat(present(service, idp, name).json().at("/assertion/name").asText())
                .isEqualTo(name);
    }

    private static Idp another(Map<String, Object> members) {
        Idp other = new Idp("idp-" + UUID.randomUUID(), idp.identity());
        Map<String, Object> record = new HashMap<>(members);
        record.put("certificate", idp.identity().pem());
        other.register(record).expect(201);
        return other;
    }

    /** As the library asks about a caller. It names the caller by {@code assertion.name} of the answer. */
    private static Response present(App service, Idp from, String caller) {
        String url = "https://service.example";
        return service.token(Idp.PRESENTED_GRANT, "assertion", from.assertion(caller, url), "recipients", url)
                .expect(200);
    }

    private static String trade(App app, String assertion, String scope) {
        return app.token(Idp.BEARER_GRANT, "assertion", assertion, "scope", scope)
                .expect(200)
                .text("access_token");
    }
}
