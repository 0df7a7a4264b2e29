package dev.rescind.system.oauth;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.oauth2.sdk.AuthorizationCode;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Browser;
import dev.rescind.system.Page;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.interop.Idp;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** RFC 8707, in the grants that a user gives. */
class ResourceIndicatorTest {
    private static final String BILLING = "https://billing.example";
    private static final String STOCK = "https://stock.example";
    private static final String FOREIGN = "https://payroll.example";
    private static Idp idp;

    private final Stack stack = SharedStack.get();
    private final Account account = Account.signUp(stack);
    private final Grants grants = new Grants(account, idp);
    private final App app =
            App.confidential(Grants.allowingAll(Map.of("audiences", List.of(BILLING, STOCK), "first_party", true)));

    ResourceIndicatorTest() throws Exception {}

    @BeforeAll
    static void register(@TempDir Path folder) {
        idp = Idp.in(folder).registered();
    }

    @ParameterizedTest
    @CsvSource({
        "code, resource",
        "code, audience",
        "refresh, resource",
        "refresh, audience",
        "password, resource",
        "saml, resource"
    })
    void tokenIsForTheNamedAudienceIfTheClientMayHaveIt(String grant, String parameter) throws Exception {
        String token = grants.token(app, grant, parameter, BILLING);

        assertThat(Tokens.audiences(token)).containsExactly(BILLING);
        assertThat(Tokens.status(stack.orders(0), token)).isEqualTo(401);
        assertInvalidTarget(grants.ask(app, grant, parameter, FOREIGN));
        Tokens.assertAccepted(stack, grants.token(app, grant, parameter, "api"), grants.token(app, grant));
    }

    @Test
    void refusedTargetSpendsNeitherTheCodeNorTheRefreshTokenAndStartsNoSession() throws Exception {
        AuthorizationCode code = app.code(App.loggedIn(account));
        assertInvalidTarget(Grants.redeem(app, code, "resource", FOREIGN));
        Response first = Grants.redeem(app, code).expect(200);
        List<String> sessions = Administration.sessionsOf(account.id());

        assertInvalidTarget(Grants.refresh(app, first, "resource", FOREIGN));
        assertInvalidTarget(grants.ask(app, "password", "resource", FOREIGN));

        assertThat(app.introspect(first.text("refresh_token")).path("active").asBoolean())
                .isTrue();
        assertThat(Administration.sessionsOf(account.id())).containsExactlyInAnyOrderElementsOf(sessions);
    }

    @Test
    void authorizeSendsAForeignTargetBackToTheClient() throws Exception {
        assertThat(App.error(authorize("&resource=" + FOREIGN))).isEqualTo("invalid_target");
        assertThat(App.error(authorize("&audience=" + FOREIGN))).isEqualTo("invalid_target");
        assertThat(App.error(authorize("&resource=" + BILLING + "&resource=" + FOREIGN)))
                .isEqualTo("invalid_target");
    }

    @Test
    void whatAuthorizeNamedBindsTheGrant() throws Exception {
        AuthorizationCode code = App.success(authorize("&resource=" + BILLING)).getAuthorizationCode();

        assertInvalidTarget(Grants.redeem(app, code, "resource", STOCK));
        Response first = Grants.redeem(app, code);

        assertThat(audiences(first)).containsExactly(BILLING);
        assertInvalidTarget(Grants.refresh(app, first, "resource", STOCK));
        assertInvalidTarget(Grants.refresh(app, first, "resource", "api"));
        assertThat(audiences(Grants.refresh(app, first))).containsExactly(BILLING);
    }

    @Test
    void grantForTwoAudiencesGivesATokenForEitherAfterALoginAndAConsent() throws Exception {
        App thirdParty = App.confidential(Map.of("audiences", List.of(BILLING, STOCK)));
        Page back = new Browser()
                .open(thirdParty.request().build().toURI() + "&resource=" + BILLING + "&resource=" + STOCK)
                .logIn(account.credentials())
                .press("Allow");

        Response first = Grants.redeem(thirdParty, App.success(back).getAuthorizationCode(), "resource", BILLING);

        assertThat(audiences(first)).containsExactly(BILLING);
        assertInvalidTarget(Grants.refresh(thirdParty, first, "resource", "api"));
        assertThat(audiences(Grants.refresh(thirdParty, first, "resource", STOCK)))
                .containsExactly(STOCK);
    }

    @ParameterizedTest
    @ValueSource(strings = {"code", "password"})
    void refreshThatNamesNoAudienceKeepsTheFirstAnswers(String grant) throws Exception {
        Response first = grants.ask(app, grant, "resource", BILLING);

        Response second = Grants.refresh(app, first);

        assertThat(audiences(second)).containsExactly(BILLING);
        assertThat(audiences(Grants.refresh(app, second))).containsExactly(BILLING);
    }

    @Test
    void tokenForAnotherAudienceStillReadsTheUserAndCanBeRevoked() throws Exception {
        String token = grants.token(app, "code", "resource", BILLING);
        assertThat(Tokens.audiences(token)).containsExactly(BILLING);

        stack.auth().http().get("/oauth/userinfo").bearer(token).send().expect(200);
        stack.auth().http().get("/me").bearer(token).send().expect(401);
        app.post("/oauth/revoke", Map.of("token", token)).expect(200);

        assertThat(app.introspect(token).path("active").asBoolean()).isFalse();
    }

    private Page authorize(String more) {
        return App.loggedIn(account).open(app.request().build().toURI() + more);
    }

    private static List<String> audiences(Response answer) {
        return Tokens.audiences(answer.expect(200).text("access_token"));
    }

    private static void assertInvalidTarget(Response answer) {
        assertThat(answer.expect(400).text("error")).isEqualTo("invalid_target");
    }
}
