package dev.rescind.system.extension;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.system.Account;
import dev.rescind.system.Login;
import dev.rescind.system.Message;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.Topic;
import io.grpc.ManagedChannel;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpClient;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransportsTest extends BoundTokenCases {
    private static final Duration LIMIT = Duration.ofSeconds(10);

    @Test
    void socketsOfARevokedUserCloseAndOthersStayOpen() {
        Login user = applications.newUser();
        SocketClient commands = SocketClient.open(lenient, "/socket", user.accessToken());
        SocketClient bystander =
                SocketClient.open(lenient, "/socket", applications.newUser().accessToken());
        List<SocketClient> sockets = List.of(
                commands,
                SocketClient.open(lenient, "/forgotten-socket", user.accessToken()),
                SocketClient.subscribe(lenient, user.accessToken(), false),
                SocketClient.subscribe(strict, user.accessToken(), true));
        assertThat(commands.ask("one")).isEqualTo("ran one");

        applications.logOut(user);

        assertThat(sockets).extracting(SocketClient::awaitClosed).containsOnly("1008 token_revoked");
        assertThat(bystander.ask("two")).isEqualTo("ran two");
        assertThat(SocketClient.upgradeStatus(lenient, "/socket", user.accessToken()))
                .isEqualTo(401);
    }

    @Test
    void clientThatIgnoresTheClosingRunsNoCommandAfterEnforced() throws IOException {
        Login user = applications.newUser();
        try (Socket wire = new Socket(Ports.HOST, lenient.port())) {
            wire.getOutputStream()
                    .write(String.join(
                                    "\r\n",
                                    "GET /socket HTTP/1.1",
                                    "Host: " + Ports.HOST,
                                    "Connection: Upgrade",
                                    "Upgrade: websocket",
                                    "Sec-WebSocket-Version: 13",
                                    "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==",
                                    "Authorization: Bearer " + user.accessToken(),
                                    "\r\n")
                            .getBytes(UTF_8));
            assertThat(new String(wire.getInputStream().readNBytes(12), UTF_8)).endsWith("101");
            wire.getOutputStream().write(frame("in-time"));
            await().until(() -> commands().contains("in-time"));

            applications.logOut(user);
            wire.getOutputStream().write(frame("too-late"));
        }

        SocketClient.open(lenient, "/socket", applications.newUser().accessToken())
                .ask("after");
        assertThat(commands()).contains("after").doesNotContain("too-late");
    }

    @Test
    void socketFollowsTheTokenThatQuarkusTookForIt() {
        Account account = Account.signUp(SharedStack.get());
        Login first = account.logIn();
        Login second = account.logIn();
        SocketClient socket = SocketClient.open(lenient, "/socket", first.accessToken());
        assertThat(socket.ask("token " + second.accessToken())).isEqualTo("updated");
        assertThat(socket.ask("token " + applications.newUser().accessToken())).isEqualTo("not updated");

        account.auth()
                .post("/logout?wait=enforced")
                .bearer(first.accessToken())
                .send()
                .expect(200);
        assertThat(socket.ask("token " + first.accessToken())).isEqualTo("not updated");
        assertThat(socket.ask("still")).isEqualTo("ran still");

        applications.logOut(second);
        assertThat(socket.awaitClosed()).isEqualTo("1008 token_revoked");
    }

    @Test
    void streamsEndWithTheirUserOnlyByTheSetting() throws Exception {
        Login user = applications.newUser();
        CompletableFuture<Void> leftOpen = events(lenient, HttpClient.Version.HTTP_1_1, user.accessToken());
        GrpcCall ticksLeftOpen = new GrpcCall(separateGrpc, "Ticks", user.accessToken()).sendOnly();
        List<CompletableFuture<Void>> closed = List.of(
                events(strict, HttpClient.Version.HTTP_1_1, user.accessToken()),
                events(strict, HttpClient.Version.HTTP_2, user.accessToken()));
        GrpcCall ticks = new GrpcCall(sharedGrpc, "Ticks", user.accessToken()).sendOnly();
        assertThat(List.of(ticks.next(), ticksLeftOpen.next())).containsOnly("tick");

        applications.logOut(user);

        closed.forEach(stream ->
                assertThat(stream).failsWithin(LIMIT).withThrowableThat().isInstanceOf(ExecutionException.class));
        assertThat(ticks.awaitClosed()).isEqualTo("UNAUTHENTICATED token_revoked");
        await().until(() ->
                strict.http().get("/rest/open-streams").send().body().equals("0"));
        assertThat(ticksLeftOpen.skipBacklog().next()).isEqualTo("tick");
        assertThat(leftOpen).isNotDone();
        ticksLeftOpen.cancel();
        assertThat(warning(lenient, "rescind.close-streams"))
                .contains("Routes#events", "DeskService#ticks")
                .doesNotContain("chat");
    }

    @Test
    void grpcStreamThatCarriesCommandsAlwaysEndsWithItsUser() {
        Login user = applications.newUser();
        GrpcCall chat = new GrpcCall(separateGrpc, "Chat", user.accessToken());
        assertThat(chat.ask("hello")).isEqualTo("ran hello");
        applications.logOut(user);
        assertThat(chat.awaitClosed()).isEqualTo("UNAUTHENTICATED token_revoked");
    }

    @Test
    void socketsAndStreamsEndAtExpiry() throws Exception {
        Account account = Account.signUp(SharedStack.get());
        try (Service brief = SharedStack.get()
                .launchAuth(Map.of("RESCIND_ACCESS_TOKEN_LIFETIME", "4s"))
                .awaitReady()) {
            String token = brief.http()
                    .post("/login")
                    .json(account.credentials())
                    .send()
                    .text("access_token");
            SocketClient socket = SocketClient.open(strict, "/socket", token);
            CompletableFuture<Void> stream = events(strict, HttpClient.Version.HTTP_1_1, token);
            GrpcCall chat = new GrpcCall(sharedGrpc, "Chat", token);
            assertThat(chat.ask("hello")).isEqualTo("ran hello");

            assertThat(socket.awaitClosed()).startsWith("1008");
            assertThat(stream).failsWithin(LIMIT).withThrowableThat().isInstanceOf(ExecutionException.class);
            assertThat(chat.awaitClosed()).isEqualTo("UNAUTHENTICATED token_expired");
            // The leeway still admits the token to a request.
            assertThat(SocketClient.upgradeStatus(strict, "/socket", token)).isEqualTo(401);
        }
    }

    @Test
    void staleViewClosesWhatIsOpenAndIsNeverTakenForABadToken() throws Exception {
        String token = applications.newUser().accessToken();
        SocketClient socket = SocketClient.open(lenient, "/socket", token);
        CompletableFuture<Void> stream = events(strict, HttpClient.Version.HTTP_1_1, token);
        GrpcCall chat = new GrpcCall(separateGrpc, "Chat", token);
        assertThat(chat.ask("hello")).isEqualTo("ran hello");

        applications.whileStale(List.of(lenient, strict), () -> {
            assertThat(socket.awaitClosed()).isEqualTo("1013 view_stale");
            assertThat(stream).failsWithin(LIMIT).withThrowableThat().isInstanceOf(ExecutionException.class);
            assertThat(chat.awaitClosed()).isEqualTo("UNAVAILABLE view_stale");
            assertThat(SocketClient.upgradeStatus(lenient, "/socket", token)).isEqualTo(503);
            assertThat(SocketClient.upgradeStatus(strict, "/forgotten-socket", token))
                    .isEqualTo(503);
            assertThat(GrpcCall.unary(separateGrpc, "Secured", token)).isEqualTo("UNAVAILABLE view_stale");
            assertThat(GrpcCall.unary(sharedGrpc, "Forgotten", token)).isEqualTo("UNAVAILABLE view_stale");
            for (String path : List.of("/rest", "/vertx/plain", "/vertx/declared")) {
                assertThat(Applications.outcome(strict.http().get(path).bearer(token)))
                        .as(path)
                        .isEqualTo("503 view_stale");
            }
        });
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void grpcTellsItsCallersApart(boolean separateServer) {
        ManagedChannel channel = separateServer ? separateGrpc : sharedGrpc;
        Login user = applications.newUser();
        String token = user.accessToken();
        assertThat(GrpcCall.unary(channel, "Secured", token)).isEqualTo(Applications.subject(user));
        assertThat(GrpcCall.unary(channel, "SecuredBlocking", token)).isEqualTo(Applications.subject(user));
        assertThat(GrpcCall.unary(channel, "PlainDesk/Secured", token)).isEqualTo("reached");
        assertThat(GrpcCall.unary(channel, "Forbidden", token)).isEqualTo("PERMISSION_DENIED");
        assertThat(GrpcCall.unary(channel, "Secured", "")).isEqualTo("UNAUTHENTICATED token_missing");

        applications.logOut(user);

        assertThat(GrpcCall.unary(channel, "Secured", token)).isEqualTo("UNAUTHENTICATED token_revoked");
        assertThat(GrpcCall.unary(channel, "SecuredBlocking", token)).isEqualTo("UNAUTHENTICATED token_revoked");
        assertThat(GrpcCall.unary(channel, "PlainDesk/Secured", token)).isEqualTo("UNAUTHENTICATED token_revoked");
        assertThat(GrpcCall.unary(channel, "Permitted", token)).isEqualTo("reached");
    }

    @Test
    void unannotatedEndpointsAreNamedAtTheStart() {
        assertThat(warning(lenient, "rescind.unannotated-routes"))
                .contains(
                        "Graph#forgotten",
                        "DeskService#forgotten",
                        "DeskDefaults#inherited",
                        "ForgottenSocket",
                        "VertxRoutes#declared,",
                        "/vertx/plain",
                        "/vertx/items/:id",
                        "/vertx/files/*",
                        "/vertx/number-")
                .doesNotContain(
                        "#permitted",
                        "#secured",
                        "CommandSocket",
                        "declaredOpen",
                        "/graphql",
                        "/q/",
                        "stubs",
                        "Vert.x /,",
                        "Vert.x /*");
        assertThat(warning(strict, "Set rescind.")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plain",
                "plain/",
                "items/7",
                "files/a/b",
                "files",
                "number-12",
                "declared",
                "function",
                "inner/route",
                "mutiny"
            })
    void oneSettingClosesVertxRoutes(String route) {
        String path = "/vertx/" + route;
        assertThat(lenient.http().get(path).send().body()).isEqualTo("reached");
        assertThat(strict.http().get(path).send().body()).doesNotContain("reached");
        assertThat(strict.http()
                        .get(path)
                        .bearer(applications.newUser().accessToken())
                        .send()
                        .body())
                .isEqualTo("reached");
    }

    @Test
    void theSameSettingClosesTheOtherTransportsButNotWhatIsPermitted() {
        String token = applications.newUser().accessToken();
        assertThat(graphql(lenient, "forgotten").send().body()).contains("reached");
        assertThat(graphql(strict, "forgotten").send().body())
                .doesNotContain("reached")
                .contains("errors");
        assertThat(graphql(strict, "forgotten").bearer(token).send().body()).contains("reached");
        assertThat(GrpcCall.unary(separateGrpc, "Forgotten", "")).isEqualTo("reached");
        assertThat(GrpcCall.unary(sharedGrpc, "Inherited", "")).isEqualTo("UNAUTHENTICATED token_missing");
        assertThat(GrpcCall.unary(sharedGrpc, "Forgotten", "")).isEqualTo("UNAUTHENTICATED token_missing");
        assertThat(GrpcCall.unary(sharedGrpc, "Forgotten", token)).isEqualTo("reached");
        assertThat(SocketClient.upgradeStatus(lenient, "/forgotten-socket", "")).isEqualTo(101);
        assertThat(SocketClient.upgradeStatus(strict, "/forgotten-socket", "")).isEqualTo(401);
        assertThat(SocketClient.upgradeStatus(strict, "/forgotten-socket", token))
                .isEqualTo(101);

        assertThat(graphql(strict, "permitted").send().body()).contains("reached");
        assertThat(GrpcCall.unary(sharedGrpc, "Permitted", "")).isEqualTo("reached");
        strict.http().get("/vertx/permitted").send().expect(200);
        strict.http().get("/vertx/declared-open").send().expect(200);
    }

    @Test
    void variableSecuresAChannelWithADashInItsName() {
        Login user = applications.newUser();
        assertThat(send(lenient, "here", user, "as the user").status()).isEqualTo(204);
        assertThat(senderOf("as the user")).isEqualTo(Applications.subject(user));
        assertThat(warning(lenient, "name no channel"))
                .contains("RESCIND_CHANNELS_ORDER_EVENT_USER_CONTEXT")
                .doesNotContain("ORDER_EVENTS");
    }

    @ParameterizedTest
    @ValueSource(strings = {"from-pool", "from-event"})
    void sendThatLostItsUserFailsWhereOneIsRequiredAndIsWarnedOfElsewhere(String way) {
        Login user = applications.newUser();
        assertThat(send(strict, way, user, "refused " + way).status()).isEqualTo(500);
        assertThat(strict.process().log()).contains("has no user, which require-user forbids");
        send(strict, "here", user, "after " + way).expect(204);
        assertThat(senderOf("after " + way)).isEqualTo(Applications.subject(user));
        assertThat(topic().read()).extracting(Message::value).doesNotContain("refused " + way);

        send(lenient, way, user, way).expect(204);
        assertThat(senderOf(way)).isEqualTo(client.id());
        assertThat(warning(lenient, "goes as the service")).contains("rescind.channels.order-events.require-user");
    }

    @Test
    void applicationsOwnMapperAnswersAnonymousCallers() {
        assertThat(lenient.http().get("/rest").send().expect(303).body()).isEqualTo("log in first");
        lenient.http().get("/rest").bearer("no token").send().expect(303);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "text/plain;q=high",
                "application/json; charset=\"",
                "text/plain; charset=\"",
                "*/*;q=x",
                "text/plain;charset=none",
                "/",
                "a/b;;=",
                ",,"
            })
    void malformedAcceptIsNoServerError(String accept) {
        for (String path : List.of("/rest", "/rest/commands", "/q/health/live", "/q/metrics")) {
            Http.Request request = lenient.http().get(path).header("Accept", accept);
            assertThat(request.bearer(applications.newUser().accessToken())
                            .send()
                            .status())
                    .as(path)
                    .isLessThan(500);
        }
    }

    private static Response send(Service service, String way, Login user, String text) {
        return service.http()
                .post("/send/" + way)
                .bearer(user.accessToken())
                .body("text/plain", text)
                .send();
    }

    private static Topic topic() {
        return new Topic(SharedStack.get().kafka(), TOPIC);
    }

    private static String senderOf(String text) {
        Message record = topic().awaitOne(message -> message.value().equals(text));
        return Tokens.claims(record.header("rescind-context")).path("sub").asText();
    }

    private static String commands() {
        return lenient.http().get("/rest/commands").send().body();
    }

    private static Http.Request graphql(Service service, String query) {
        return service.http().post("/graphql").json(Map.of("query", "{" + query + "}"));
    }

    /** RFC 6455 section 5.2: one text frame, masked with zeros. */
    private static byte[] frame(String text) {
        return ByteBuffer.allocate(6 + text.length())
                .put((byte) 0x81)
                .put((byte) (0x80 | text.length()))
                .putInt(0)
                .put(text.getBytes(UTF_8))
                .array();
    }
}
