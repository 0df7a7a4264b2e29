package dev.rescind.system.clients;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Wait;
import dev.rescind.system.Administration;
import dev.rescind.system.Identity;
import dev.rescind.system.Program;
import dev.rescind.system.Proxy;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tools;
import dev.rescind.system.pages.Chromium;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The auth-service behind auth-service/nginx.conf: over HTTPS, and under a path. */
class HttpsPrefixTest {

    private final int front = Ports.free();
    private final int port = Ports.free();
    private final String issuer = "https://" + Ports.address(front) + "/auth";
    private final String callback = "http://localhost:" + port + "/callback";

    @Test
    void wholeLoginWorksAtTheLimitsOfTokenAndState(@TempDir Path folder) throws IOException {
        Tools.requireFullProfile("The login over HTTPS");
        Identity site = Identity.make(folder, "/CN=site", "-addext", "subjectAltName=IP:127.0.0.1");
        Credentials user = userWithManyRolesAndClaims();
        Registration client = Registration.withKey(Map.of("redirect_uris", List.of(callback, issuer + "/landed")));
        Map<String, String> variables = client.variables(issuer);
        variables.put("REQUESTS_CA_BUNDLE", site.certificate().toString());

        try (Service auth = SharedStack.get()
                        .launchAuth(Map.of("rescind.issuer", issuer, "rescind.trusted-proxies", "127.0.0.1"));
                Program nginx = Proxy.NGINX.start(front, settings(auth, site));
                Program app = StockClientsTest.authlib(port, variables);
                Chromium chromium = new Chromium()) {
            auth.awaitReady();
            app.awaitReady();
            String root = "https://" + Ports.address(nginx.port());
            chromium.open(root + "/.well-known/oauth-authorization-server/auth").await(issuer + "/oauth/token");
            chromium.open(issuer + "/q/metrics").await("404 Not Found");

            chromium.open("http://localhost:" + port)
                    .await("Log in")
                    .inspect("login-under-a-prefix")
                    .logIn(user);
            chromium.await("Allow access?").press("Allow").await("Hello, " + user.email());
            chromium.open(issuer + "/account").await(user.email()).await("Portal");

            String state = "s".repeat(2000);
            chromium.open(issuer + "/oauth/authorize?response_type=code&scope=openid&prompt=login&client_id="
                            + client.id() + "&redirect_uri=" + issuer + "/landed&state=" + state + "&nonce=" + state)
                    .logIn(user);
            Wait.until(Duration.ofSeconds(15), () -> chromium.url().startsWith(issuer + "/landed"));
            assertThat(chromium.url())
                    .as(chromium.text())
                    .startsWith(issuer + "/landed?code=")
                    .contains("state=" + state);

            chromium.open(issuer + "/oauth/authorize?response_type=code&response_mode=form_post&scope=openid&client_id="
                    + client.id() + "&redirect_uri=" + issuer + "/landed");
            assertThat(Wait.until(Duration.ofSeconds(15), () -> chromium.url().equals(issuer + "/landed")))
                    .as("the form sends itself")
                    .isTrue();

            chromium.open(issuer + "/oauth/logout")
                    .await("Log out?")
                    .press("Log out")
                    .await("logged out");
            assertThat(chromium.open(issuer + "/account").await("Log in").url()).startsWith(issuer + "/account/login");
        }
    }

    private static Credentials userWithManyRolesAndClaims() {
        Credentials user = Credentials.random("large");
        Administration.create(
                "/admin/users",
                Map.of(
                        "email", user.email(),
                        "password", user.password(),
                        "roles",
                                IntStream.range(0, 40)
                                        .mapToObj(index -> "department-reader-" + index)
                                        .toList(),
                        "claims", Map.of("note", "n".repeat(900))));
        return user;
    }

    private String settings(Service auth, Identity site) throws IOException {
        return Files.readString(Tools.checkout().resolve("auth-service/nginx.conf"))
                .replace(":8080", ":" + auth.port())
                .replace(":8443", ":" + front)
                .replace("/etc/ssl/example.org.crt", site.certificate().toString())
                .replace("/etc/ssl/example.org.key", site.key().toString());
    }
}
