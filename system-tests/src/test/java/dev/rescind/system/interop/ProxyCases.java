package dev.rescind.system.interop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.system.Account;
import dev.rescind.system.DpopKey;
import dev.rescind.system.Program;
import dev.rescind.system.Proxy;
import dev.rescind.system.SharedStack;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each real proxy on its shipped file, in front of a gateway and a back end. */
abstract class ProxyCases {

    static final String ALLOWED_ORIGIN = "https://app.example";
    private static final String FOREIGN_ORIGIN = "https://other.example";

    private static Program echo;
    private static Program tomcat;

    private final Service gateway;
    private final Account account = Account.signUp(SharedStack.get());
    private final String token = account.logIn().accessToken();
    private final String user = account.id() + "|user";

    ProxyCases(Service gateway) {
        this.gateway = gateway;
    }

    @BeforeAll
    static void startBackEnds() throws Exception {
        echo = Program.node("echo-backend", Ports.free(), Map.of()).awaitReady();
        int port = Ports.free();
        String jars =
                jarOf("org.apache.catalina.startup.Tomcat") + File.pathSeparator + jarOf("jakarta.annotation.Resource");
        Path source =
                Path.of(ProxyCases.class.getResource("/TomcatShop.java.txt").toURI());
        tomcat = Program.java("tomcat", port, Map.of(), "-cp", jars, "--source", "17", source, port);
    }

    @AfterAll
    static void stopBackEnds() {
        Stream.of(echo, tomcat).filter(Objects::nonNull).forEach(Program::close);
    }

    @ParameterizedTest
    @EnumSource
    void onlyTheGatewayVouchesAndOnlyUntilTheLogout(Proxy kind) throws IOException {
        try (Program proxy = kind.before(gateway, echo)) {
            Http site = proxy.http();
            assertThat(planted(site.get("/")).bearer(token).send().expect(200).body())
                    .isEqualTo(user);
            assertThat(planted(site.get("/")).send().expect(401).header("WWW-Authenticate"))
                    .isPresent();
            site.get("/admin?role=user").bearer(token).send().expect(403);
            site.post("/")
                    .header("Cookie", "rescind_access=" + token)
                    .header("Origin", FOREIGN_ORIGIN)
                    .header("X-Forwarded-Method", "GET")
                    .header("X-Forwarded-Host", "other.example")
                    .send()
                    .expect(403);
            assertThat(Program.rawGet(proxy.port(), "/search?q={a|b}&off=5%", "Authorization: Bearer " + token))
                    .endsWith(user);

            account.auth().post("/logout?wait=enforced").bearer(token).send().expect(200);

            site.get("/").bearer(token).send().expect(401);
        }
    }

    @ParameterizedTest
    @EnumSource
    void noSpellingOfAHeaderAddsToOrTakesFromTheIdentity(Proxy kind) throws IOException {
        try (Program proxy = kind.before(gateway, echo)) {
            String bearer = "Authorization: Bearer " + token;
            for (String name : List.of("X_Auth_Roles", "X-Auth_Roles", "x.auth.subject")) {
                for (String hiding : List.of("Accept: */*", "Connection: " + name)) {
                    assertThat(get(proxy, "/", bearer, name + ": admin", hiding))
                            .as("%s, %s", name, hiding)
                            .isIn("403", "200 " + user);
                }
            }
            assertThat(get(proxy, "/", bearer, "Connection: X-Auth-Subject, X-Auth-Roles", "X_Trace: 1"))
                    .isEqualTo("200 " + user);
        }
    }

    @ParameterizedTest
    @EnumSource
    void nothingButAWebSocketIsUpgraded(Proxy kind) throws IOException {
        try (Program proxy = kind.before(gateway, echo)) {
            String upgrade = "Connection: Upgrade";
            assertThat(Program.rawStatus(
                            proxy.port(), "GET", "Authorization: Bearer " + token, upgrade, "Upgrade: h2c"))
                    .isEqualTo(200);
            for (String protocol : List.of("websocket", "h2c")) {
                assertThat(Program.rawStatus(
                                proxy.port(),
                                "OPTIONS",
                                "Origin: " + ALLOWED_ORIGIN,
                                "Access-Control-Request-Method: PUT",
                                upgrade,
                                "Upgrade: " + protocol))
                        .as(protocol)
                        .isIn(200, 401);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void webSocketOpensForATokenOrTheSitesOwnCookie(Proxy kind) throws IOException {
        try (Program proxy = kind.before(gateway, echo)) {
            String cookie = "rescind_access=" + token;

            assertThat(greeting(proxy, "Authorization", "Bearer " + token, "X-Auth-Roles", "admin"))
                    .isEqualTo(user);
            for (String origin : List.of(proxy.url(), ALLOWED_ORIGIN)) {
                assertThat(greeting(proxy, "Cookie", cookie, "Origin", origin))
                        .as(origin)
                        .isEqualTo(user);
            }
            assertThat(greeting(proxy, "Cookie", cookie, "Origin", FOREIGN_ORIGIN))
                    .isEqualTo("403");
            assertThat(greeting(proxy, "Origin", proxy.url())).isEqualTo("401");
        }
    }

    @ParameterizedTest
    @EnumSource
    void pageOfATrustedOriginGetsItsPreflightThroughAndCanReadARefusal(Proxy kind) throws IOException {
        try (Program proxy = kind.before(gateway, echo)) {
            for (String origin : List.of(SharedStack.get().issuer(), ALLOWED_ORIGIN)) {
                Response passed =
                        planted(preflight(proxy, "OPTIONS", origin)).send().expect(200);
                assertThat(passed.body()).isEqualTo("|");
                assertThat(passed.headers().allValues("Access-Control-Allow-Origin"))
                        .containsExactly(origin);

                Response refused =
                        proxy.http().get("/").header("Origin", origin).send().expect(401);
                assertThat(refused.headers().allValues("Access-Control-Allow-Origin"))
                        .containsExactly(origin);
            }
            assertThat(preflight(proxy, "OPTIONS", FOREIGN_ORIGIN)
                            .send()
                            .expect(401)
                            .header("Access-Control-Allow-Origin"))
                    .isEmpty();
            preflight(proxy, "DELETE", ALLOWED_ORIGIN)
                    .header("X-Forwarded-Method", "OPTIONS")
                    .header("X-Original-Method", "OPTIONS")
                    .send()
                    .expect(401);
        }
    }

    @ParameterizedTest
    @EnumSource
    void dpopProofIsHeldToTheClientsMethodAndUrl(Proxy kind) throws Exception {
        DpopKey key = new DpopKey();
        String bound = key.tokenOf(account);

        try (Program proxy = kind.before(gateway, echo)) {
            Http.Request request = key.request("PUT", proxy.url() + "/caf%C3%A9/1?x=y", bound);
            assertThat(request.send().expect(200).body()).isEqualTo(user);
            assertThat(request.send().expect(401).header("WWW-Authenticate").orElse(""))
                    .startsWith("DPoP error=\"invalid_dpop_proof\"");
            proxy.http().get("/").bearer(bound).send().expect(401);

            for (String[] claimed : new String[][] {{"GET", "/a"}, {"DELETE", "/b"}}) {
                proxy.http()
                        .delete("/a")
                        .header("Authorization", "DPoP " + bound)
                        .header("DPoP", key.proof(claimed[0], proxy.url() + claimed[1], bound, Instant.now()))
                        .header("X-Forwarded-Method", claimed[0])
                        .header("X-Forwarded-Uri", claimed[1])
                        .header("X-Original-URI", claimed[1])
                        .send()
                        .expect(401);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void noSpellingOfAPathTakesAUserToTomcatsAdminServlet(Proxy kind) throws IOException {
        try (Program proxy = kind.before(gateway, tomcat.awaitReady())) {
            String asUser = "Authorization: Bearer " + token;
            // The other two refuse more, and tidy some paths before they route and forward them.
            boolean exact = kind == Proxy.NGINX;
            SoftAssertions softly = new SoftAssertions();
            PathSpellings.AMBIGUOUS.forEach(path ->
                    softly.assertThat(get(proxy, path, asUser)).as(path).matches(exact ? "400" : "400|403|200 shop"));
            PathSpellings.ADMIN.forEach(
                    path -> softly.assertThat(get(proxy, path, asUser)).as(path).matches(exact ? "403" : "400|403"));
            PathSpellings.ORDINARY.forEach(path -> softly.assertThat(get(proxy, path, asUser))
                    .as(path)
                    .matches(exact || !path.matches("[^?]*(;|%2[F35]|%3F).*") ? "200 shop" : "400|200 shop"));
            softly.assertThat(get(proxy, "/users", asUser, "Host: shop\\admin")).startsWith("400");
            for (String header : List.of("X-Original-URL", "X-Rewrite-URL")) {
                softly.assertThat(get(proxy, "/", asUser, header + ": /admin/users"))
                        .as(header)
                        .isEqualTo("200 shop");
            }
            String asAdmin =
                    "Authorization: Bearer " + Account.admin(SharedStack.get()).accessToken();
            softly.assertThat(get(proxy, "/admin/users", asAdmin)).isEqualTo("200 admin");
            softly.assertAll();
        }
    }

    private static Http.Request planted(Http.Request request) {
        return request.header("X-Auth-Subject", "root").header("X-Auth-Roles", "admin");
    }

    private static Http.Request preflight(Program proxy, String method, String origin) {
        return proxy.http()
                .request(method, "/admin/users")
                .header("Origin", origin)
                .header("Access-Control-Request-Method", "PUT");
    }

    /** The status, and the body of a 200. */
    private static String get(Program proxy, String target, String... headers) {
        String answer = Program.rawGet(proxy.port(), target, headers);
        String status = answer.split(" ", 3)[1];
        if (status.equals("400") && answer.contains("Apache Tomcat")) {
            return "400 from Tomcat";
        }
        return status.equals("200") ? "200 " + answer.split("\r\n\r\n", 2)[1] : status;
    }

    /** The back end's first message, or the status of a refusal. {@code headers} is names and values in turn. */
    private static String greeting(Program proxy, String... headers) {
        CompletableFuture<String> heard = new CompletableFuture<>();
        WebSocket.Builder builder = HttpClient.newHttpClient().newWebSocketBuilder();
        for (int index = 0; index < headers.length; index += 2) {
            builder.header(headers[index], headers[index + 1]);
        }
        try {
            WebSocket socket = builder.buildAsync(
                            URI.create("ws://" + Ports.address(proxy.port()) + "/chat"), new WebSocket.Listener() {
                                @Override
                                public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
                                    heard.complete(text.toString());
                                    return null;
                                }
                            })
                    .join();
            String text = heard.orTimeout(10, TimeUnit.SECONDS).join();
            socket.abort();
            return text;
        } catch (CompletionException e) {
            if (e.getCause() instanceof WebSocketHandshakeException refused) {
                return "" + refused.getResponse().statusCode();
            }
            throw e;
        }
    }

    private static Path jarOf(String className) throws Exception {
        return Path.of(Class.forName(className)
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
    }
}
