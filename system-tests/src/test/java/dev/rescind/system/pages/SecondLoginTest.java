package dev.rescind.system.pages;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.oauth2.sdk.RefreshTokenGrant;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Browser;
import dev.rescind.system.Login;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.interop.OidcProvider;
import dev.rescind.system.oauth.App;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A browser that logs in twice must leave nothing behind at its one logout. */
class SecondLoginTest {
    private final Stack stack = SharedStack.get();
    private final Account account = Account.signUp(stack);
    private final Browser browser = new Browser();

    @AutoClose
    private final OidcProvider provider = OidcProvider.registered(stack, Map.of());

    @ParameterizedTest
    @CsvSource({
        "page, page, true, page",
        "page, page, true, api",
        "page, page, true, oauth",
        "page, api, true, api",
        "api, page, true, page",
        "api, api, true, api",
        "api, api, false, page",
        "api, api, true, refresh cookie",
        "provider, provider, true, page"
    })
    void grantOfTheFirstLoginLastsUntilTheLogoutAfterTheSecond(
            String first, String second, boolean accessCookieLapses, String logout) throws Exception {
        App app = App.confidential(Map.of());
        logIn(first, account);
        String user = browser.user();
        String firstToken = browser.accessToken();
        OIDCTokens grant = app.tokens(browser);
        if (accessCookieLapses) {
            browser.forgetAccessToken();
        }

        logIn(second, account);
        grant = App.tokens(app.grant(new RefreshTokenGrant(grant.getRefreshToken())));
        String secondToken = browser.accessToken();
        Tokens.assertAccepted(stack, grant.getAccessToken().getValue(), secondToken);
        logOut(logout);

        assertThat(app.refresh(grant).expect(400).text("error")).isEqualTo("invalid_grant");
        Tokens.awaitRefused(stack, grant.getAccessToken().getValue(), firstToken, secondToken);
        assertThat(Administration.sessionsOf(user)).isEmpty();
    }

    @Test
    void appOfTheFirstLoginThatEndsTheOtherSessionsStillEndsWithTheBrowsersLogout() throws Exception {
        logIn("api", account);
        String grant = App.confidential(Map.of("first_party", true))
                .tokens(browser)
                .getAccessToken()
                .getValue();
        logIn("api", account);
        String elsewhere = account.logIn().accessToken();

        stack.auth()
                .http()
                .post("/logout/everywhere?keep=current")
                .bearer(grant)
                .send()
                .expect(200);
        Tokens.awaitRefused(stack, elsewhere);
        Tokens.assertAccepted(stack, grant, browser.accessToken());
        logOut("api");

        Tokens.awaitRefused(stack, grant);
    }

    @Test
    void thirdLoginLosesNoneOfTheEarlierGrants() throws Exception {
        App app = App.confidential(Map.of());
        List<OIDCTokens> grants = new ArrayList<>();
        for (String way : List.of("api", "page", "api")) {
            logIn(way, account);
            grants.add(app.tokens(browser));
            browser.forgetAccessToken();
        }

        logOut("page");

        grants.forEach(grant -> app.refresh(grant).expect(400));
        assertThat(Administration.sessionsOf(account.id())).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"page", "api", "provider"})
    void anotherUsersLoginEndsTheEarlierSessionAndItsGrants(String way) throws Exception {
        App app = App.confidential(Map.of());
        Login otherDevice = account.logIn();
        logIn("page", account);
        String earlier = browser.accessToken();
        OIDCTokens grant = app.tokens(browser);
        browser.forgetAccessToken();

        logIn(way, Account.signUp(stack));

        app.refresh(grant).expect(400);
        Tokens.awaitRefused(stack, earlier, grant.getAccessToken().getValue());
        Tokens.assertAccepted(stack, browser.accessToken(), otherDevice.accessToken());
        assertThat(browser.user()).isNotEqualTo(account.id());
    }

    @Test
    void failedLoginEndsNothing() {
        logIn("page", account);
        Credentials guess = new Credentials(Account.signUp(stack).credentials().email(), "a guess");

        browser.open(stack.issuer() + "/account/login").logIn(guess).response().expect(400);
        browser.send(browser.request(stack.auth(), "POST", "/login")
                        .json(Browser.loginBody(new Account(account.auth(), "", guess))))
                .expect(401);

        assertThat(browser.open(stack.issuer() + "/account").text())
                .contains(account.credentials().email());
    }

    private void logIn(String way, Account who) {
        switch (way) {
            case "page" ->
                browser.open(stack.issuer() + "/account/login")
                        .logIn(who.credentials())
                        .response()
                        .expect(200);
            case "api" -> browser.logIn(stack.auth(), who);
            default -> provider.logIn(browser, Map.of()).response().expect(200);
        }
    }

    private void logOut(String way) {
        switch (way) {
            case "page" -> browser.open(stack.issuer() + "/account").press("Log out");
            case "oauth" -> browser.open(stack.issuer() + "/oauth/logout").press("Log out");
            case "api" -> browser.send(stack.auth(), "POST", "/logout").expect(200);
            default -> {
                browser.forgetAccessToken();
                browser.send(stack.auth(), "POST", "/logout").expect(200);
            }
        }
    }
}
