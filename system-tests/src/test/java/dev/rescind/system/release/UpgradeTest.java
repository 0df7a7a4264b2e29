package dev.rescind.system.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.oauth2.sdk.pkce.CodeChallenge;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Workspace;
import dev.rescind.system.Account;
import dev.rescind.system.Browser;
import dev.rescind.system.Login;
import dev.rescind.system.Page;
import dev.rescind.system.SecondLane;
import dev.rescind.system.issuers.OtherIssuer;
import dev.rescind.system.messaging.Client;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The present launcher opens a folder that a release has filled, and a service on the release's library joins it. */
@ParameterizedClass(name = "{0}")
@MethodSource("dev.rescind.system.release.Build#releases")
@SecondLane
class UpgradeTest extends MixedVersionCases {
    private static final String CALLBACK = "https://album.invalid/";
    private static final CodeVerifier VERIFIER = new CodeVerifier();

    @Parameter
    Build release;

    private Sessions sessions;
    private Grant grant;
    private Orders orders;
    private Visitor recentVisitor;
    private Visitor returningVisitor;
    private String clientToken;
    private List<JsonNode> recordsBefore;
    private List<JsonNode> recordsAfter;

    private record Sessions(Account account, Login live, Login ended) {}

    private record Visitor(Account account, Browser browser) {}

    private record Grant(Visitor visitor, String clientKey, String accessToken, String refreshToken) {}

    private record Orders(Account account, String fulfilled, String waiting, String waitingAndRevoked) {}

    @BeforeParameterizedClassInvocation
    void fillWithTheReleaseAndReopen(Build release) throws IOException {
        folder = Workspace.temporary("upgrade");
        int portBase = RunningSandbox.freePortBase();
        sandbox = RunningSandbox.up(release, folder, portBase);
        sessions = makeSessions();
        grant = makeGrant();
        clientToken = clientLogin().expect(200).text("access_token");
        recentVisitor = makeVisitor();
        returningVisitor = makeVisitor();
        orders = makeOrders();
        recordsBefore = adminRecords();
        sandbox.close();

        sandbox = RunningSandbox.up(Build.present(), folder, portBase);
        recordsAfter = adminRecords();
        startGuest(release);
    }

    @Test
    void accountAndClientKeepEveryMember() {
        assertThat(recordsAfter)
                .zipSatisfy(
                        recordsBefore,
                        (after, before) -> assertThat(after.properties()).containsAll(before.properties()));
    }

    @Test
    void liveSessionGoesOnUntilItsUserLogsOutEverywhere() {
        Http host = sandbox.orders().get(0);
        assertThat(whoami(host, sessions.live().accessToken()).expect(200).text("subject"))
                .isEqualTo(sessions.account().id());
        Login refreshed = sessions.live().refresh(sandbox.auth());
        whoami(host, refreshed.accessToken()).expect(200);

        logOutEverywhere(sessions.account());

        eventually(() -> assertRevoked(host, sessions.live().accessToken()));
        refreshed.tryRefresh(sandbox.auth()).expect(401);
    }

    @Test
    void revokedSessionStaysRevoked() {
        sandbox.orders().forEach(host -> assertRevoked(host, sessions.ended().accessToken()));
        assertRevoked(guest.http(), sessions.ended().accessToken());
        sessions.ended().tryRefresh(sandbox.auth()).expect(401);
    }

    @Test
    void guestRefusesWhatWasExchangedForAnotherIssuersTokenThoughItKnowsNothingOfCutOffs() {
        asAdmin(
                "POST",
                "/clients",
                Map.of("id", "actor", "grants", List.of(Client.EXCHANGE), "audiences", List.of("api")));
        String key = asAdmin("POST", "/clients/actor/keys", Map.of()).text("key");
        try (OtherIssuer issuer = new OtherIssuer(sandbox.auth(), sandbox::adminToken, "corp").register(Map.of())) {
            String exchanged = sandbox.auth()
                    .post("/oauth/token")
                    .form(Map.of(
                            "grant_type",
                            Client.EXCHANGE,
                            "client_id",
                            "actor",
                            "client_secret",
                            key,
                            "audience",
                            "api",
                            "subject_token",
                            issuer.token("sub", "ada"),
                            "subject_token_type",
                            Client.ACCESS_TOKEN))
                    .send()
                    .expect(200)
                    .text("access_token");
            whoami(guest.http(), exchanged).expect(200);

            eventually(() -> issuer.revoke(Map.of("user", "ada")));

            assertRevoked(guest.http(), exchanged);
        }
    }

    @Test
    void clientKeepsItsKeyAndItsToken() {
        assertThat(whoami(sandbox.orders().get(0), clientToken).expect(200).text("subject"))
                .isEqualTo("album");
        assertThat(clientLogin().expect(200).text("access_token")).isNotEmpty();
    }

    @Test
    void grantRefreshesKeepsItsConsentAndEndsWithItsUsersSessions() {
        assertThat(userinfo(grant.accessToken()).expect(200).text("sub"))
                .isEqualTo(grant.visitor().account().id());
        Response refreshed = refreshGrant(grant.refreshToken()).expect(200);
        assertThat(authorize(grant.visitor()).url().toString()).startsWith(CALLBACK + "?code=");

        logOutEverywhere(grant.visitor().account());

        eventually(() -> assertThat(userinfo(grant.accessToken()).status()).isEqualTo(401));
        assertThat(refreshGrant(refreshed.text("refresh_token")).text("error")).isEqualTo("invalid_grant");
    }

    @Test
    void browserWithBothCookiesIsStillLoggedIn() {
        assertLoggedIn(recentVisitor);
    }

    @Test
    void browserWhoseAccessCookieHasLapsedCarriesOnByItsRefreshCookie() {
        returningVisitor.browser().forgetAccessToken();

        assertLoggedIn(returningVisitor);

        whoami(sandbox.orders().get(0), returningVisitor.browser().accessToken())
                .expect(200);
    }

    @Test
    void waitingOrdersAreFulfilledOrDeniedAsTheReleaseWouldHave() {
        assertThat(fulfilledFor("orders.fulfilled", orders.waiting()))
                .isEqualTo(orders.account().id());
        assertThat(sandbox.outcomes("orders.denied")
                        .await(orders.waitingAndRevoked())
                        .header("rescind-denied"))
                .isEqualTo("revoked");
        assertThat(sandbox.outcomes("orders.fulfilled").byOrder())
                .containsKey(orders.fulfilled())
                .doesNotContainKey(orders.waitingAndRevoked());
    }

    private Sessions makeSessions() {
        Account account = Account.signUp(sandbox.auth());
        asAdmin("PATCH", "/users/" + account.id(), Map.of("claims", Map.of("plan", "gold")));
        Login ended = account.logIn();
        sandbox.auth().post("/logout").bearer(ended.accessToken()).send().expect(200);
        return new Sessions(account, account.logIn().refresh(sandbox.auth()), ended);
    }

    private Visitor makeVisitor() {
        Visitor visitor = new Visitor(Account.signUp(sandbox.auth()), new Browser());
        visitor.browser()
                .open(sandbox.issuer() + "/account")
                .logIn(visitor.account().credentials());
        assertLoggedIn(visitor);
        return visitor;
    }

    private Grant makeGrant() {
        asAdmin(
                "POST",
                "/clients",
                Map.of(
                        "id", "album",
                        "name", "Photo album",
                        "grants", List.of("authorization_code", "refresh_token", "client_credentials"),
                        "scopes", List.of("photos"),
                        "redirect_uris", List.of(CALLBACK)));
        String key = asAdmin("POST", "/clients/album/keys", Map.of()).text("key");
        Visitor visitor = makeVisitor();
        String code = URLUtils.parseParameters(
                        authorize(visitor).press("Allow").url().getRawQuery())
                .get("code")
                .get(0);
        Response tokens = token(
                        key,
                        Map.of(
                                "grant_type",
                                "authorization_code",
                                "code",
                                code,
                                "redirect_uri",
                                CALLBACK,
                                "code_verifier",
                                VERIFIER.getValue()))
                .expect(200);
        return new Grant(visitor, key, tokens.text("access_token"), tokens.text("refresh_token"));
    }

    private Orders makeOrders() {
        Account account = Account.signUp(sandbox.auth());
        Account leaver = Account.signUp(sandbox.auth());
        Http host = sandbox.orders().get(0);
        String token = account.logIn().accessToken();
        String fulfilled = placeOrder(host, token);
        assertThat(fulfilledFor("orders.fulfilled", fulfilled)).isEqualTo(account.id());
        String admin = sandbox.adminToken();
        sandbox.orders()
                .forEach(each -> each.post("/worker/pause").bearer(admin).send().expect(204));
        String revoked = placeOrder(host, leaver.logIn().accessToken());
        String waiting = placeOrder(host, token);
        logOutEverywhere(leaver);
        assertThat(sandbox.outcomes("orders.fulfilled").byOrder()).hasSize(1);
        return new Orders(account, fulfilled, waiting, revoked);
    }

    private List<JsonNode> adminRecords() {
        String admin = sandbox.adminToken();
        return Stream.of("/admin/users/" + sessions.account().id(), "/admin/clients/album")
                .map(path -> sandbox.auth()
                        .get(path)
                        .bearer(admin)
                        .send()
                        .expect(200)
                        .json())
                .toList();
    }

    private void assertLoggedIn(Visitor visitor) {
        Page page = visitor.browser().open(sandbox.issuer() + "/account");
        assertThat(page.url()).hasPath("/account");
        assertThat(page.text()).contains(visitor.account().credentials().email());
    }

    private Page authorize(Visitor visitor) {
        return visitor.browser()
                .open(sandbox.issuer() + "/oauth/authorize?response_type=code&client_id=album&scope=openid+photos"
                        + "&redirect_uri=" + CALLBACK + "&code_challenge_method=S256&code_challenge="
                        + CodeChallenge.compute(CodeChallengeMethod.S256, VERIFIER));
    }

    private Response clientLogin() {
        return token(grant.clientKey(), Map.of("grant_type", "client_credentials"));
    }

    private Response refreshGrant(String refreshToken) {
        return token(grant.clientKey(), Map.of("grant_type", "refresh_token", "refresh_token", refreshToken));
    }

    private Response token(String key, Map<String, String> form) {
        return sandbox.auth()
                .post("/oauth/token")
                .header(
                        "Authorization",
                        "Basic " + Base64.getEncoder().encodeToString(("album:" + key).getBytes(UTF_8)))
                .form(form)
                .send();
    }

    private Response userinfo(String token) {
        return sandbox.auth().get("/oauth/userinfo").bearer(token).send();
    }

    private void logOutEverywhere(Account account) {
        sandbox.auth()
                .post("/logout/everywhere")
                .bearer(account.logIn().accessToken())
                .send()
                .expect(200);
    }

    private Response asAdmin(String method, String path, Object body) {
        Response answer = sandbox.auth()
                .request(method, "/admin" + path)
                .bearer(sandbox.adminToken())
                .json(body)
                .send();
        assertThat(answer.status()).as(answer.toString()).isBetween(200, 201);
        return answer;
    }
}
