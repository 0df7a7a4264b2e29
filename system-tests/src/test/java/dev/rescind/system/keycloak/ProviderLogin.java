package dev.rescind.system.keycloak;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Keycloak;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Browser;
import dev.rescind.system.Page;
import dev.rescind.system.Tokens;
import java.util.List;
import java.util.Map;

/** The other way round: Rescind is the issuer, and its users log in through Keycloak. */
final class ProviderLogin {
    private ProviderLogin() {}

    static void assertLogoutInKeycloakEndsRescindsSession(Stack stack, Keycloak keycloak) {
        Account local = Account.signUp(stack);
        Credentials upstream = Credentials.random("unused");
        try {
            String issuer = keycloak.createRealm("corp", """
                    {"realm":"corp","enabled":true,
                     "clients":[{"clientId":"rescind","secret":"%s","redirectUris":["%s/account/providers/corp/callback"],
                       "attributes":{"backchannel.logout.url":"%2$s/oauth/providers/corp/logout","backchannel.logout.session.required":"true","pkce.code.challenge.method":"S256"}}],
                     "users":[{"username":"staff","email":"%s","emailVerified":true,"firstName":"Test","lastName":"Account","enabled":true,"credentials":[{"type":"password","value":"%1$s"}]}]}
                    """.formatted(
                    upstream.password(), stack.issuer(), local.credentials().email()));
            Administration.create(
                    "/admin/identity-providers",
                    Map.of(
                            "id",
                            "corp",
                            "type",
                            "oidc",
                            "name",
                            "Corp",
                            "issuer",
                            issuer,
                            "client_id",
                            "rescind",
                            "client_secret",
                            upstream.password()));

            List<Browser> browsers = List.of(new Browser(), new Browser());
            for (Browser browser : browsers) {
                Page home = browser.open(stack.issuer() + "/account")
                        .click("Continue with Corp")
                        .press("Sign In", Map.of("username", "staff", "password", upstream.password()));
                assertThat(home.text()).contains(local.credentials().email(), "You log in through corp");
                Tokens.assertAccepted(stack, browser.accessToken());
            }
            assertThat(Tokens.claims(browsers.get(0).accessToken()).path("sub"))
                    .isEqualTo(Tokens.claims(browsers.get(1).accessToken()).path("sub"))
                    .isNotEqualTo(TextNode.valueOf(local.id()));

            browsers.get(0).open(issuer + "/protocol/openid-connect/logout").press("Logout");
            Tokens.awaitRefused(stack, browsers.get(0).accessToken());
            Tokens.assertAccepted(
                    stack, browsers.get(1).accessToken(), local.logIn().accessToken());
        } finally {
            Administration.call("DELETE", "/admin/identity-providers/corp", Map.of());
        }
    }
}
