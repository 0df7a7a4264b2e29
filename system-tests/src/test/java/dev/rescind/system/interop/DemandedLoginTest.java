package dev.rescind.system.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Stack;
import dev.rescind.system.Browser;
import dev.rescind.system.Page;
import dev.rescind.system.SharedStack;
import dev.rescind.system.oauth.App;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An app's demand for a new login holds when the user, who controls every link, goes through a provider. */
class DemandedLoginTest {
    private final Stack stack = SharedStack.get();

    @AutoClose
    private final OidcProvider provider = new OidcProvider(stack);

    @ParameterizedTest
    @ValueSource(strings = {"prompt=login", "max_age=0"})
    void demandReachesTheProviderWithAllButNextCutFromTheLink(String demand) throws Exception {
        provider.register(Map.of()).expect(201);
        Page login = demand(demand);

        Page arrival = login.browser()
                .open(stack.issuer() + "/account/providers/" + provider.id() + "?next="
                        + URLEncoder.encode(next(login), StandardCharsets.UTF_8));

        assertThat(arrival.url()).hasParameter("prompt", "login").hasParameter("max_age", "0");
        App.success(login.browser().open(provider.callback(arrival, Map.of())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"prompt=login", "max_age=0"})
    void silentLoginBesideTheRequestDoesNotMeetItsDemand(String demand) throws Exception {
        provider.register(Map.of()).expect(201);
        Page login = demand(demand);

        // A second ahead, so that the token is newer than the demand without a wait.
        provider.logIn(login.browser(), Map.of("iat", now() + 1)).response().expect(200);

        assertThat(login.browser().open(stack.issuer() + next(login)).heading()).isEqualTo("Log in");
    }

    @Test
    void providerThatIgnoresTheDemandGivesNoCode() throws Exception {
        provider.register(Map.of()).expect(201);
        Page login = demand("prompt=login");

        Page after = login.browser().open(provider.callback(provider.choose(login), Map.of("auth_time", now() - 600)));

        assertThat(after.url()).hasNoParameter("code");
        assertThat(login.browser().open(stack.issuer() + next(login)).heading()).isEqualTo("Log in");
    }

    @Test
    void requireAuthTimeRefusesADemandedLoginWithoutANewOne() throws Exception {
        provider.register(Map.of("require_auth_time", true)).expect(201);
        Page login = demand("prompt=login");
        Browser browser = login.browser();

        for (Map<String, ?> claims : List.<Map<String, ?>>of(Map.of(), Map.of("auth_time", now() - 600))) {
            browser.open(provider.callback(provider.choose(login), claims))
                    .response()
                    .expect(403);
        }

        App.success(browser.open(provider.callback(provider.choose(login), Map.of("auth_time", now()))));
    }

    @Test
    void loginThatNobodyDemandedAsksTheProviderForNone() {
        provider.register(Map.of("require_auth_time", true)).expect(201);

        assertThat(provider.choose(new Browser().open(stack.issuer() + "/account"))
                        .url())
                .hasNoParameter("prompt");
    }

    /** The login page that a browser gets although it is logged in. */
    private Page demand(String parameter) throws Exception {
        Page login = provider.loggedIn(Map.of("auth_time", now() - 600))
                .open(App.open(Map.of("first_party", true)).request().build().toURI() + "&" + parameter);
        assertThat(login.heading()).isEqualTo("Log in");
        return login;
    }

    private static String next(Page login) {
        return login.html().expectFirst("[name=next]").val();
    }

    private static long now() {
        return Instant.now().getEpochSecond();
    }
}
