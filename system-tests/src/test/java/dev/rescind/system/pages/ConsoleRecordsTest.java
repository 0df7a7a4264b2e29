package dev.rescind.system.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Browser;
import dev.rescind.system.Inbox;
import dev.rescind.system.Page;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.interop.Idp;
import dev.rescind.system.interop.OidcProvider;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsoleRecordsTest {
    private final Stack stack = SharedStack.get();
    private final Browser browser = new Browser();

    @Test
    void oidcProviderIsAddedSavedAndDeleted() {
        try (OidcProvider provider = new OidcProvider(stack)) {
            Map<String, String> typed = new HashMap<>(Map.of(
                    "id",
                    provider.id(),
                    "issuer",
                    provider.issuer(),
                    "client_id",
                    OidcProvider.CLIENT_ID,
                    "client_secret",
                    OidcProvider.CLIENT_SECRET,
                    "required_claims",
                    "{<b>"));
            Page refused = open("/providers").press("Add provider", typed);
            assertThat(refused.text()).contains("required_claims must be a JSON object");
            assertThat(refused.html().expectFirst("#required_claims").val()).isEqualTo("{<b>");
            assertThat(refused.response().body()).doesNotContain(OidcProvider.CLIENT_SECRET);
            typed.put("required_claims", "{\"hd\":\"example.org\"}");
            Page page = refused.press("Add provider", typed);
            assertThat(page.text()).contains("/account/providers/" + provider.id() + "/callback");
            String token = provider.loggedIn(Map.of("hd", "example.org")).accessToken();
            assertThat(Tokens.claims(token).path("amr")).hasToString("[\"fed\"]");

            page.press("Save").response().expect(200);
            assertThat(Administration.sessionsOf(
                            Tokens.claims(token).path("sub").asText()))
                    .hasSize(1);
            page.press("Yes, delete provider");

            Tokens.awaitRefused(stack, token);
        }
    }

    @Test
    void samlProviderIsAddedAndSavedAndItsTokensHaveTheTimeOfTheLoginThere(@TempDir Path folder) {
        Idp idp = Idp.in(folder);
        Page page = open("/providers")
                .click("add a SAML provider")
                .press(
                        "Add provider",
                        Map.of(
                                "id",
                                idp.id(),
                                "issuer",
                                idp.issuer(),
                                "audience",
                                Idp.AUDIENCE,
                                "certificate",
                                idp.identity().pem()));
        String draft = idp.draft("ada", stack.issuer() + "/oauth/token")
                .replaceFirst("AuthnInstant=\"[^\"]*", "AuthnInstant=\"2020-01-01T00:00:00Z");
        String token = Idp.trade(stack, idp.sign(draft)).expect(200).text("access_token");
        assertThat(Tokens.claims(token).path("auth_time").asLong()).isEqualTo(1_577_836_800L);

        assertThat(page.press("Save", Map.of("name", "<i>Corp")).heading()).isEqualTo("<i>Corp");
        assertThat(Administration.sessionsOf(Tokens.claims(token).path("sub").asText()))
                .hasSize(1);
        page.press("Yes, delete provider");

        Tokens.awaitRefused(stack, token);
    }

    @Test
    void receiverIsAddedAndDeleted() throws IOException {
        try (Inbox inbox = new Inbox()) {
            String id = "a-" + UUID.randomUUID();
            Page refused = open("/receivers")
                    .press(
                            "Add receiver",
                            Map.of("id", id, "url", "http://siem.example", "authorization", "Bearer unshown"));
            assertThat(refused.response().expect(400).body())
                    .contains("must use https", id)
                    .doesNotContain("unshown");

            Page page = refused.press(
                    "Add receiver",
                    Map.of("url", inbox.url(), "authorization", "Bearer unshown", "events", "session-revoked"));
            stack.auth()
                    .http()
                    .post("/logout")
                    .bearer(Account.signUp(stack).logIn().accessToken())
                    .send()
                    .expect(200);

            inbox.await(post -> post.authorization().equals("Bearer unshown"));
            assertThat(page.press("Yes, delete receiver", Map.of("id", id)).text())
                    .doesNotContain(id);
        }
    }

    @Test
    void overviewPlotsARevocationAndItsTimeToEnforcement() {
        stack.auth()
                .http()
                .post("/logout?wait=enforced")
                .bearer(Account.signUp(stack).logIn().accessToken())
                .send()
                .expect(200);

        Page overview = open("");

        assertThat(overview.html().select("figure svg"))
                .hasSize(2)
                .allMatch(plot -> !plot.select("rect").isEmpty());
        assertThat(overview.text()).contains("orders", "In the outbox", "replica");
    }

    private Page open(String page) {
        return browser.open(stack.issuer() + "/console" + page).logIn(stack.admin());
    }
}
