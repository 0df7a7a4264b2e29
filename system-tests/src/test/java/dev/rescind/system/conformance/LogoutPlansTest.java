package dev.rescind.system.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.jwt.JWTParser;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import com.nimbusds.openid.connect.sdk.validators.LogoutTokenValidator;
import dev.rescind.sandbox.Response;
import dev.rescind.system.Inbox;
import dev.rescind.system.Page;
import dev.rescind.system.Tokens;
import dev.rescind.system.oauth.App;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** RP-initiated logout and back-channel logout. */
class LogoutPlansTest {

    private static final String HINT = "id_token_hint";
    private static final String TARGET = "post_logout_redirect_uri";
    private static final String BYE = RelyingParty.AFTER_LOGOUT;

    private final Inbox inbox = new Inbox();
    private final RelyingParty party = new RelyingParty(Map.of("backchannel_logout_uri", inbox.url()));
    private final Response tokens = party.logIn();
    private final String hint = tokens.text("id_token");

    LogoutPlansTest() throws Exception {}

    @AfterEach
    void close() {
        inbox.close();
    }

    @Test
    void logoutReturnsWithItsStateAndIsPushed() throws Exception {
        Page back = party.logOut(HINT, hint, TARGET, BYE, "state", RelyingParty.STATE);

        assertThat(back.url().toString()).startsWith(BYE + "?");
        assertThat(URLUtils.parseParameters(back.url().getRawQuery()))
                .isEqualTo(Map.of("state", List.of(RelyingParty.STATE)));
        assertThat(party.isLoggedIn()).isFalse();

        Inbox.Post push = inbox.await(any -> true);
        assertThat(push.type()).startsWith("application/x-www-form-urlencoded");
        Map<String, List<String>> form = URLUtils.parseParameters(push.body());
        assertThat(form).containsOnlyKeys("logout_token");
        String token = form.get("logout_token").get(0);
        App app = party.app();
        new LogoutTokenValidator(
                        app.provider().getIssuer(),
                        app.id(),
                        party.algorithm(token),
                        app.provider().getJWKSetURI().toURL())
                .validate(JWTParser.parse(token));
        JsonNode claims = Tokens.claims(token);
        assertThat(claims.fieldNames())
                .toIterable()
                .contains("iat", "exp", "jti")
                .doesNotContain("nonce");
        assertThat(claims.path("events")).hasToString("{\"http://schemas.openid.net/event/backchannel-logout\":{}}");
        for (String claim : List.of("sub", "sid")) {
            assertThat(claims.required(claim)).isEqualTo(Tokens.claims(hint).get(claim));
        }
    }

    @Test
    void stateMayBeLeftOut() {
        assertThat(party.logOut(HINT, hint, TARGET, BYE).url()).hasToString(BYE);
        assertThat(party.isLoggedIn()).isFalse();
    }

    @Test
    void withNoRedirectUriAPageSaysSo() {
        assertThat(party.logOut(HINT, hint, "state", "s").text()).containsIgnoringCase("logged out");
        assertThat(party.isLoggedIn()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "only state"})
    void withNoHintTheUserIsAsked(String state) {
        Page question = party.logOut("state", state);
        assertThat(party.isLoggedIn()).isTrue();

        assertThat(question.press("Log out").text()).containsIgnoringCase("logged out");
        assertThat(party.isLoggedIn()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"https://app.example/elsewhere", BYE + "?foo=bar"})
    void unregisteredRedirectUriIsShownAndNotFollowed(String target) {
        assertRefused(party.logOut(HINT, hint, TARGET, target), TARGET, target);
    }

    @Test
    void redirectUriNeedsItsClient() {
        assertRefused(party.logOut(TARGET, BYE), TARGET);
    }

    @Test
    void hintThatTheIssuerDidNotSignIsRefused() throws Exception {
        String unsigned = new PlainJWT(JWTParser.parse(hint).getJWTClaimsSet()).serialize();
        String other = tokens.text("access_token");
        String wronglySigned = hint.substring(0, hint.lastIndexOf('.')) + other.substring(other.lastIndexOf('.'));

        for (String bad : List.of(unsigned, wronglySigned)) {
            assertRefused(party.logOut(HINT, bad, TARGET, BYE), HINT);
        }
    }

    private void assertRefused(Page page, String... named) {
        page.response().expect(400);
        assertThat(page.text()).contains(named);
        assertThat(party.isLoggedIn()).isTrue();
    }
}
