package dev.rescind.system.oauth;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.RefreshTokenGrant;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.as.AuthorizationServerMetadata;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.AuthenticationSuccessResponse;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.Prompt;
import com.nimbusds.openid.connect.sdk.UserInfoRequest;
import com.nimbusds.openid.connect.sdk.UserInfoResponse;
import com.nimbusds.openid.connect.sdk.claims.IDTokenClaimsSet;
import com.nimbusds.openid.connect.sdk.claims.UserInfo;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Browser;
import dev.rescind.system.Page;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodeFlowTest {
    private final Stack stack = SharedStack.get();
    private final Account account = Account.signUp(stack);

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void clientLogsInReadsTheUserAndRefreshes(boolean confidential) throws Exception {
        App app = confidential ? App.confidential(Map.of()) : App.open(Map.of());
        Page consent = new Browser().open(app.request("email").build().toURI()).logIn(account.credentials());
        assertThat(consent.text()).contains("Photo album", "See your email address", "app.example");
        AuthenticationSuccessResponse answer = App.success(consent.press("Allow"));
        assertThat(answer.getState()).hasToString("a b&c=é");
        assertThat(answer.getIssuer()).isEqualTo(app.provider().getIssuer());

        OIDCTokens tokens = App.tokens(app.redeem(answer.getAuthorizationCode()));
        IDTokenClaimsSet identity = new IDTokenValidator(
                        app.provider().getIssuer(),
                        app.id(),
                        JWSAlgorithm.RS256,
                        app.provider().getJWKSetURI().toURL())
                .validate(tokens.getIDToken(), new Nonce("once"));
        assertThat(identity.getSubject()).hasToString(account.id());
        assertThat(identity.getAuthenticationTime()).isNotNull();
        UserInfo user = UserInfoResponse.parse(
                        new UserInfoRequest(app.provider().getUserInfoEndpointURI(), tokens.getAccessToken())
                                .toHTTPRequest()
                                .send())
                .toSuccessResponse()
                .getUserInfo();
        assertThat(user.getEmailAddress()).isEqualTo(account.credentials().email());

        assertThat(App.error(app.grant(new RefreshTokenGrant(tokens.getRefreshToken()), "photos")))
                .isEqualTo("invalid_scope");
        OIDCTokens renewed = App.tokens(app.grant(new RefreshTokenGrant(tokens.getRefreshToken())));
        assertThat(renewed.getRefreshToken()).isNotEqualTo(tokens.getRefreshToken());
        Tokens.assertAccepted(stack, renewed.getAccessToken().getValue());
        assertThat(Tokens.status(stack.orders(0), tokens.getIDTokenString())).isEqualTo(401);
    }

    @Test
    void bothDiscoveryDocumentsDescribeTheIssuer() throws Exception {
        AuthorizationServerMetadata server = AuthorizationServerMetadata.resolve(new Issuer(stack.issuer()));
        assertThat(server.getCodeChallengeMethods()).containsExactly(CodeChallengeMethod.S256);
        assertThat(server.supportsAuthorizationResponseIssuerParam()).isTrue();
        assertThat(App.open(Map.of()).provider().supportsBackChannelLogoutSession())
                .isTrue();
    }

    @Test
    void secondUseOfACodeRevokesWhatTheFirstGave() throws Exception {
        App app = App.confidential(Map.of());
        Browser browser = App.loggedIn(account);
        AuthorizationCode code = app.code(browser);
        OIDCTokens tokens = App.tokens(app.redeem(code));
        assertThat(App.error(app.redeem(code))).isEqualTo("invalid_grant");
        Tokens.awaitRefused(stack, tokens.getAccessToken().getValue());
        assertThat(App.error(app.grant(new RefreshTokenGrant(tokens.getRefreshToken()))))
                .isEqualTo("invalid_grant");
        Tokens.assertAccepted(stack, browser.accessToken());
    }

    @Test
    void codeNeedsItsVerifierRedirectAndClientAndSurvivesWrongOnes() throws Exception {
        App app = App.confidential(Map.of());
        AuthorizationCode code = app.code(App.loggedIn(account));
        assertThat(App.error(app.grant(new AuthorizationCodeGrant(code, App.CALLBACK, new CodeVerifier()))))
                .isEqualTo("invalid_grant");
        assertThat(App.error(app.grant(new AuthorizationCodeGrant(code, App.CALLBACK))))
                .isEqualTo("invalid_grant");
        assertThat(App.error(app.grant(
                        new AuthorizationCodeGrant(code, URI.create("https://app.example/other"), app.verifier()))))
                .isEqualTo("invalid_grant");
        App other = App.confidential(Map.of());
        assertThat(App.error(other.grant(new AuthorizationCodeGrant(code, App.CALLBACK, app.verifier()))))
                .isEqualTo("invalid_grant");
        assertThat(App.error(new App(app.id(), null, app.provider(), app.verifier()).redeem(code)))
                .isEqualTo("invalid_client");
        OIDCTokens tokens = App.tokens(app.redeem(code));
        assertThat(App.error(other.grant(new RefreshTokenGrant(tokens.getRefreshToken()))))
                .isEqualTo("invalid_grant");
        stack.auth()
                .http()
                .post("/refresh")
                .json(Map.of("refresh_token", tokens.getRefreshToken().getValue()))
                .send()
                .expect(401);
    }

    @Test
    void faultsOfTheRequestGoBackToTheClient() throws Exception {
        App app = App.open(Map.of());
        Browser browser = App.loggedIn(account);
        assertThat(App.error(browser.open(app.request()
                        .codeChallenge((CodeVerifier) null, null)
                        .build()
                        .toURI())))
                .isEqualTo("invalid_request");
        assertThat(App.error(browser.open(app.request()
                        .codeChallenge(app.verifier(), CodeChallengeMethod.PLAIN)
                        .build()
                        .toURI())))
                .isEqualTo("invalid_request");
        assertThat(App.error(browser.open(app.request("everything").build().toURI())))
                .isEqualTo("invalid_scope");
        assertThat(App.error(browser.open(
                        app.request().responseType(ResponseType.IDTOKEN).build().toURI())))
                .isEqualTo("unsupported_response_type");
        assertThat(App.error(browser.open(app.request().build().toURI()).press("Cancel")))
                .isEqualTo("access_denied");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://app.example/callback",
                "https://app.example/callback?tenant=1&x",
                "https://app.example/callback/../callback?tenant=1",
                "https://APP.example/callback?tenant=1",
                "https://app.example.net/callback?tenant=1"
            })
    void unregisteredRedirectIsShownAndNotFollowed(String redirect) throws Exception {
        Page page = App.loggedIn(account)
                .open(App.open(Map.of())
                        .request()
                        .redirectionURI(URI.create(redirect))
                        .build()
                        .toURI());
        page.response().expect(400);
        assertThat(page.text()).contains("redirect_uri");
    }

    @Test
    void oneLoginServesEveryAppAndConsentIsAskedOncePerScope() throws Exception {
        Browser browser = App.loggedIn(account);
        App.success(browser.open(
                App.open(Map.of("first_party", true)).request().build().toURI()));
        App app = App.confidential(Map.of());
        app.code(browser, "email");
        browser.forgetAccessToken();
        App.success(browser.open(app.request("email").build().toURI()));
        assertThat(browser.open(app.request("photos").build().toURI()).heading())
                .isEqualTo("Allow access?");
        assertThat(browser.open(app.request("email")
                                .prompt(Prompt.Type.CONSENT)
                                .build()
                                .toURI())
                        .heading())
                .isEqualTo("Allow access?");
    }

    @Test
    void promptAndMaxAgeDecideWhetherTheUserIsAsked() throws Exception {
        App app = App.confidential(Map.of());
        URI silent = app.request().prompt(Prompt.Type.NONE).build().toURI();
        assertThat(App.error(new Browser().open(silent))).isEqualTo("login_required");
        Browser browser = App.loggedIn(account);
        assertThat(App.error(browser.open(silent))).isEqualTo("consent_required");
        OIDCTokens tokens = app.tokens(browser);
        App.success(browser.open(silent));
        App.success(browser.open(app.request().maxAge(3600).build().toURI()));
        assertThat(App.error(App.loggedIn(Account.signUp(stack))
                        .open(app.request()
                                .prompt(Prompt.Type.NONE)
                                .idTokenHint(tokens.getIDToken())
                                .build()
                                .toURI())))
                .isEqualTo("login_required");
        for (AuthenticationRequest.Builder again :
                List.of(app.request().maxAge(0), app.request().prompt(Prompt.Type.LOGIN))) {
            Page login = browser.open(again.build().toURI());
            assertThat(login.heading()).isEqualTo("Log in");
            assertThat(browser.open(stack.issuer()
                                    + login.html().expectFirst("[name=next]").val())
                            .heading())
                    .as("skipping the form")
                    .isEqualTo("Log in");
            App.success(login.logIn(account.credentials()));
        }
        Tokens.assertAccepted(stack, tokens.getAccessToken().getValue());
    }

    @Test
    void thirdPartyGetsOnlyItsScopesEvenFromAnAdmin() throws Exception {
        Browser admin = App.loggedIn(new Account(stack.auth().http(), "", stack.admin()));
        String token = App.confidential(Map.of())
                .tokens(admin, "photos")
                .getAccessToken()
                .getValue();
        assertThat(Tokens.claims(token).path("groups")).isEmpty();
        assertThat(Tokens.claims(token).has("email")).isFalse();
        assertThat(Tokens.claims(token).path("scope").asText()).isEqualTo("photos openid");
        for (String route :
                List.of("GET /me", "GET /sessions", "POST /logout/everywhere", "DELETE /me", "GET /admin/users")) {
            stack.auth()
                    .http()
                    .request(route.split(" ")[0], route.split(" ")[1])
                    .bearer(token)
                    .send()
                    .expect(403);
        }
        for (String page : List.of("/account", "/console")) {
            assertThat(stack.auth()
                            .http()
                            .get(page)
                            .bearer(token)
                            .send()
                            .expect(303)
                            .header("Location"))
                    .hasValueSatisfying(way -> assertThat(
                                    new Browser().open(stack.issuer() + way).heading())
                            .isEqualTo("Log in"));
        }
        String own = App.confidential(Map.of("first_party", true))
                .tokens(admin)
                .getAccessToken()
                .getValue();
        stack.auth().http().get("/admin/users").bearer(own).send().expect(200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"logout", "disconnect", "disable"})
    void grantEndsWithItsSessionConsentOrClient(String way) throws Exception {
        App app = App.confidential(Map.of());
        Browser browser = App.loggedIn(account);
        OIDCTokens tokens = app.tokens(browser);
        AuthorizationCode unused = app.code(browser);
        switch (way) {
            case "logout" -> browser.open(stack.issuer() + "/account").press("Log out");
            case "disconnect" -> browser.open(stack.issuer() + "/account").press("Disconnect");
            default -> {
                Administration.call("PATCH", "/admin/clients/" + app.id(), Map.of("disabled", true))
                        .expect(200);
                Administration.call("PATCH", "/admin/clients/" + app.id(), Map.of("disabled", false))
                        .expect(200);
            }
        }
        Tokens.awaitRefused(stack, tokens.getAccessToken().getValue());
        assertThat(App.error(app.grant(new RefreshTokenGrant(tokens.getRefreshToken()))))
                .isEqualTo("invalid_grant");
        assertThat(App.error(app.redeem(unused))).isEqualTo("invalid_grant");
    }
}
