package dev.rescind.system.faults;

import static dev.rescind.system.faults.Checks.decided;
import static dev.rescind.system.faults.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.RedisNode;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Browser;
import dev.rescind.system.Login;
import dev.rescind.system.Tokens;
import dev.rescind.system.interop.OidcProvider;
import dev.rescind.system.oauth.App;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A Redis under {@code volatile-lru} evicts a user's list of sessions, or a session. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
abstract class EvictionCases {
    /** Leaves one key with an expiry, which makes it the only one that {@code volatile-lru} may take. */
    private static final String SPARE_ALL_OTHERS = """
            local chosen
            for _, key in ipairs(redis.call('KEYS', '*')) do
              if key:sub(-#ARGV[1]) == ARGV[1] then chosen = key else redis.call('PERSIST', key) end
            end
            return chosen""";

    private final Stack stack;
    private final RedisNode redis;
    private final Http auth;
    private final Account account;
    private final Login here;
    private final Login elsewhere;

    EvictionCases(Stack stack) {
        this.stack = stack;
        this.redis = stack.redis().primary();
        redis.command("CONFIG", "SET", "maxmemory-policy", "volatile-lru");
        redis.command("CONFIG", "SET", "maxmemory", "1gb");
        this.auth = stack.auth().http();
        this.account = Checks.signUp(auth);
        this.here = Checks.logIn(account);
        this.elsewhere = Checks.logIn(account);
    }

    @Test
    @Order(1)
    void storeThatHasEvictedNothingLogsOutEverywhere() {
        Response report =
                decided(() -> Checks.logOut(auth, here, "/everywhere")).expect(200);

        assertThat(report.text("revoked")).isEqualTo("2");
        assertThat(Checks.isComplete(report)).isTrue();
        me(elsewhere).expect(401);
    }

    @ParameterizedTest
    @ValueSource(strings = {"everywhere", "own password", "own deletion", "logout", "password", "disabling", "role"})
    void endingThatNeedsAnEvictedListNamesTheEvictionAndRevokesWhatItFinds(String ending) {
        Http.Request request = end(ending);
        evict("live:" + account.id());
        Login listed = Checks.logIn(account);

        assertNamesEviction(request.send());
        me(listed).expect(401);
    }

    @Test
    void loggingOutEverywhereReachesAnEvictedSessionOrNamesTheEviction() {
        evict("session:" + elsewhere.sessionId());

        Response answer = Checks.logOut(auth, here, "/everywhere?wait=enforced");

        if (answer.status() == 200) {
            me(elsewhere).expect(401);
        } else {
            assertNamesEviction(answer);
        }
    }

    /** Nothing could find it to end it, so it must not outlive its access token. */
    @Test
    void sessionThatItsUsersListHasLostCannotBeRefreshed() {
        evict("live:" + account.id());

        decided(() -> elsewhere.tryRefresh(auth)).expect(401);
        Checks.logIn(account).refresh(auth);
    }

    @Test
    void evictionIsRememberedWhenRedisForgetsItsCounters() {
        Http.Request logout = end("logout");
        evict("live:" + account.id());
        assertNamesEviction(logout.send());

        redis.command("CONFIG", "RESETSTAT");

        assertNamesEviction(logout.send());
    }

    @Test
    void browserWhoseSecondLoginWasEvictedIsToldThatItsFirstMayLive() {
        Browser browser = new Browser();
        browser.logIn(stack.auth(), account);
        browser.logIn(stack.auth(), account);
        String token = browser.accessToken();
        evict("session:" + Tokens.claims(token).path("sid").asText());

        assertNamesEviction(browser.send(stack.auth(), "POST", "/logout?wait=enforced"));
        decided(auth.get("/me").bearer(token)::send).expect(401);
    }

    @Test
    void endingAnEvictedSessionByItsIdNamesTheEviction() {
        evict("session:" + elsewhere.sessionId());

        assertNamesEviction(auth.delete("/sessions/" + elsewhere.sessionId())
                .bearer(here.accessToken())
                .send());
    }

    @Test
    void idTokenEndsItsEvictedGrant() throws Exception {
        Browser browser = new Browser();
        browser.logIn(stack.auth(), account);
        OIDCTokens grant = App.open(stack, Map.of("first_party", true)).tokens(browser);
        String token = grant.getAccessToken().getValue();
        evict("session:" + Tokens.claims(token).path("sid").asText());

        new Browser().open(stack.issuer() + "/oauth/logout?id_token_hint=" + grant.getIDTokenString());

        decided(auth.get("/me").bearer(token)::send).expect(401);
    }

    @Test
    void providersLogoutOfAForgottenSessionNamesTheEviction() {
        OidcProvider provider = OidcProvider.registered(stack, Map.of());
        try {
            provider.loggedIn(Map.of("sid", "forgotten"));
            evict(redis.command("KEYS", "*upstream:*").get(0));

            assertNamesEviction(
                    provider.logOut(Map.of("events", OidcProvider.LOGOUT_EVENT, "sid", "forgotten", "sub", "")));
        } finally {
            provider.stop();
        }
    }

    /** As after an eviction that a restart or {@code CONFIG RESETSTAT} has taken off Redis's counters. */
    @Test
    void callerWhoseOwnSessionIsMissingShowsALossThatRedisDoesNot() {
        // Again with a new account for as long as the evictions of the other tests explain the loss.
        Response report = decided(() -> {
            Account newer = Checks.signUp(auth);
            Login caller = Checks.logIn(newer);
            for (String name : List.of("live:" + newer.id(), "session:" + caller.sessionId())) {
                redis.command("DEL", redis.command("KEYS", "*" + name).get(0));
            }
            return Checks.logOut(auth, caller, "/everywhere?wait=enforced");
        });

        assertThat(Checks.isComplete(report.expect(200))).isFalse();
    }

    @Test
    void singleLogoutsAndNewerAccountsAreUntouchedByAnEviction() {
        evict("live:" + account.id());

        decided(() -> Checks.logOut(auth, elsewhere, "")).expect(200);
        me(elsewhere).expect(401);
        Checks.awaitNewAccountIsLoggedOutEverywhere(auth);
    }

    private Http.Request end(String ending) {
        String user = "/admin/users/" + account.id();
        String admin =
                Login.of(decided(auth.post("/login").json(stack.admin())::send)).accessToken();
        String password = "another long password";
        return switch (ending) {
            case "everywhere" -> auth.post("/logout/everywhere?wait=enforced").bearer(here.accessToken());
            case "own password" ->
                auth.post("/me/password")
                        .bearer(here.accessToken())
                        .json(Map.of("current_password", account.credentials().password(), "new_password", password));
            case "own deletion" -> auth.delete("/me").bearer(here.accessToken());
            case "logout" -> auth.post(user + "/logout").bearer(admin);
            case "password" -> auth.patch(user).bearer(admin).json(Map.of("password", password));
            case "disabling" -> auth.patch(user).bearer(admin).json(Map.of("disabled", true));
            case "role" -> auth.patch(user).bearer(admin).json(Map.of("roles", new String[0]));
            default -> throw new IllegalArgumentException(ending);
        };
    }

    private void evict(String name) {
        String key = redis.command("EVAL", SPARE_ALL_OTHERS, "0", name).get(0);
        redis.command("CONFIG", "SET", "maxmemory", "1");
        try {
            eventually("Redis evicts " + key, () -> redis.command("EXISTS", key).contains("0"));
        } finally {
            redis.command("CONFIG", "SET", "maxmemory", "1gb");
        }
    }

    private Response me(Login login) {
        return decided(auth.get("/me").bearer(login.accessToken())::send);
    }

    private static void assertNamesEviction(Response answer) {
        assertThat(answer.expect(503).text("code")).isEqualTo("store_evicted");
        assertThat(answer.body()).contains("Redis has evicted");
    }
}
