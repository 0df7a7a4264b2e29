package dev.rescind.system.oauth;

import static org.assertj.core.api.Assertions.assertThat;

import com.nimbusds.openid.connect.sdk.Prompt;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Browser;
import dev.rescind.system.Page;
import dev.rescind.system.SharedStack;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** A third party gets what the consent page showed, and only while the consent stands. */
class ConsentTest {
    private static final List<String> AUDIENCES = List.of("billing", "payroll");
    private static final String EVERY_SERVICE = "this account’s services";

    private final Stack stack = SharedStack.get();
    private final Browser browser = App.loggedIn(Account.signUp(stack));

    @Test
    void consentThatNamesAnAudienceCoversNoOther() throws Exception {
        App app = App.open(Map.of("audiences", AUDIENCES));
        Page asked = browser.open(request(app, "billing", false));
        assertThat(asked.text()).contains("Act as you at billing");
        App.success(asked.press("Allow"));

        App.success(browser.open(request(app, "billing", true)));
        assertThat(App.error(browser.open(request(app, "payroll", true)))).isEqualTo("consent_required");
        assertThat(App.error(browser.open(request(app, "", true)))).isEqualTo("consent_required");

        App.success(browser.open(request(app, "payroll", false)).press("Allow"));
        App.success(browser.open(request(app, "billing", true)));
    }

    @Test
    void consentForEveryServiceCoversEachAudience() throws Exception {
        App app = App.open(Map.of("audiences", AUDIENCES));
        Page asked = browser.open(request(app, "", false));
        assertThat(asked.text()).contains(EVERY_SERVICE);
        App.success(asked.press("Allow"));

        App.success(browser.open(request(app, "payroll", true)));
    }

    @Test
    void appThatMayExchangeItsTokenIsNotShownAsLimitedToOneAudience() throws Exception {
        App app = App.confidential(Map.of(
                "audiences",
                AUDIENCES,
                "grants",
                List.of("authorization_code", "urn:ietf:params:oauth:grant-type:token-exchange")));

        assertThat(browser.open(request(app, "billing", false)).text()).contains(EVERY_SERVICE);
    }

    @Test
    void formThatWasShownBeforeTheClientChangedIsShownAgain() throws Exception {
        App app = App.open(Map.of("identity_only", true));
        Page old = browser.open(request(app, "", false));
        assertThat(old.text()).doesNotContain(EVERY_SERVICE);

        Administration.call("PATCH", app.adminPath(), Map.of("identity_only", false))
                .expect(200);

        Page again = old.press("Allow");
        assertThat(again.text()).contains(EVERY_SERVICE);
        App.success(again.press("Allow"));
    }

    @Test
    void silentRequestThatRacesADisconnectionLeavesNoGrant() throws Exception {
        App app = App.open(Map.of());
        String silent = request(app, "", true).toString();
        for (int round = 0; round < 40; round++) {
            app.code(browser);
            Page account = browser.open(stack.issuer() + "/account");
            Browser tab = browser.copy();
            CompletableFuture<Void> polling = CompletableFuture.runAsync(() -> {
                for (int poll = 0; poll < 8; poll++) {
                    tab.open(silent);
                }
            });

            account.press("Disconnect");
            polling.join();

            assertThat(Administration.sessionsOf(browser.user()))
                    .as("the sessions after round %d", round)
                    .hasSize(1);
        }
    }

    private static URI request(App app, String audience, boolean silent) {
        var request = app.request();
        if (!audience.isEmpty()) {
            request.customParameter("resource", audience);
        }
        return (silent ? request.prompt(Prompt.Type.NONE) : request).build().toURI();
    }
}
