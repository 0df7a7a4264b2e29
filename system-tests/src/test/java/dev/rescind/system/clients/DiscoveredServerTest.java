package dev.rescind.system.clients;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Wait;
import dev.rescind.system.Account;
import dev.rescind.system.Browser;
import dev.rescind.system.Page;
import dev.rescind.system.Program;
import dev.rescind.system.Proxy;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.oauth.App;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Services that publish RFC 9728 metadata, and a client that needs no more. */
class DiscoveredServerTest {

    private static final Stack STACK = SharedStack.get();
    private static final int FRONT = Ports.free();
    private static final String SITE = "http://" + Ports.address(FRONT);
    private static final String RESOURCE = SITE + "/mcp";
    private static final String METADATA = "/.well-known/oauth-protected-resource/mcp";
    private static final Map<String, String> SETTINGS = Map.of(
            "rescind.audience",
            RESOURCE,
            "rescind.resource-metadata.enabled",
            "true",
            "rescind.resource-metadata.scopes",
            "notes");

    private static Service gateway;

    @BeforeAll
    static void start() {
        gateway = STACK.launchGateway(SETTINGS).awaitReady();
    }

    @AfterAll
    static void stop() {
        gateway.close();
    }

    @ParameterizedTest
    @EnumSource
    void refusalLeadsToTheMetadataThroughEachProxy(Proxy kind) throws IOException {
        try (Program backEnd = Program.node("echo-backend", Ports.free(), Map.of());
                Program proxy = kind.before(gateway, backEnd)) {
            assertThat(proxy.http().post("/mcp").send().expect(401).header("WWW-Authenticate"))
                    .hasValue("Bearer realm=\"rescind\", resource_metadata=\"" + SITE + METADATA + "\"");

            Response document = proxy.http()
                    .get(METADATA)
                    .header("Origin", "https://any.example")
                    .send()
                    .expect(200);
            assertThat(document.text("resource")).isEqualTo(RESOURCE);
            assertThat(document.json().path("authorization_servers")).hasToString("[\"" + STACK.issuer() + "\"]");
            assertThat(document.headers().allValues("Access-Control-Allow-Origin"))
                    .containsExactly("*");
            proxy.http().get(METADATA + "/other").send().expect(404);
        }
    }

    @Test
    void mcpClientGetsATokenForThatServerAloneUntilItIsDisconnected() throws Exception {
        Account account = Account.signUp(STACK);
        Browser browser = new Browser();
        App app = App.open(Map.of(
                "name", "Assistant",
                "scopes", List.of("notes", "photos"),
                "audiences", List.of(RESOURCE),
                "redirect_uris", List.of("http://127.0.0.1/callback")));

        try (Program server = Program.node("mcp-server", Ports.free(), Map.of());
                Program client = Program.node(
                        "mcp-client",
                        Ports.free(),
                        Map.of("SERVER", RESOURCE, "CLIENT_ID", app.id().getValue()));
                Program nginx = Proxy.NGINX.start(
                        FRONT,
                        Proxy.NGINX
                                .settings(FRONT, gateway, server)
                                .replace("\"first_party=true\"", "\"scope=notes\""))) {
            server.awaitReady();
            Page consent = browser.open(client.awaitReady().url() + "/").logIn(account.credentials());
            assertThat(consent.text()).contains("Assistant", RESOURCE, "notes").doesNotContain("photos");
            assertThat(consent.press("Allow").text()).isEqualTo("The tool ran as " + account.id());

            String token = client.http().get("/token").send().text("access_token");
            assertThat(Tokens.claims(token).path("aud").asText()).isEqualTo(RESOURCE);
            assertThat(STACK.orders(0)
                            .http()
                            .get("/whoami")
                            .bearer(token)
                            .send()
                            .text("code"))
                    .isEqualTo("token_wrong_audience");

            browser.open(STACK.issuer() + "/account").press("Disconnect");

            assertThat(Wait.until(
                            Duration.ofSeconds(10),
                            () -> nginx.http().post("/mcp").bearer(token).send().status() == 401))
                    .isTrue();
            assertThat(browser.open(client.url() + "/").heading()).isEqualTo("Allow access?");
        }
    }
}
