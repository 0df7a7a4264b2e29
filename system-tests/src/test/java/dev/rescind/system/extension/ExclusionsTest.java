package dev.rescind.system.extension;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.consumer.message.MessageSigner;
import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Kafka;
import dev.rescind.sandbox.NewTopics;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Login;
import dev.rescind.system.Message;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tools;
import dev.rescind.system.Topic;
import dev.rescind.system.messaging.Client;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Applications that exclude some of the extensions which the library brings. */
class ExclusionsTest {
    private static final String TOPIC = "order-events";

    private static Applications applications;
    private static Service classic;
    private static Kafka ownKafka;
    private static ChildProcess worker;

    @BeforeAll
    static void start() {
        applications = new Applications();
        classic = applications.launch("classic", Map.of("RESCIND_UNANNOTATED_ROUTES", "closed"));
        ownKafka = Kafka.startProcess();
        NewTopics.create(ownKafka.bootstrapServers(), TOPIC);
        Path jar = Tools.checkout().resolve("system-tests/applications/worker/target/quarkus-app/quarkus-run.jar");
        worker = applications.launch(
                "worker",
                List.of("-jar", jar.toString()),
                Map.of(
                        "KAFKA_BOOTSTRAP_SERVERS", ownKafka.bootstrapServers(),
                        "RESCIND_KAFKA_BOOTSTRAP_SERVERS",
                                SharedStack.get().kafka().bootstrapServers(),
                        "RESCIND_CHANNELS_ORDER_EVENTS_USER_CONTEXT", "true"),
                process -> process.log().contains("Installed features"));
        classic.awaitReady();
        worker.awaitReady();
    }

    @AfterAll
    static void stop() throws Exception {
        if (applications != null) {
            applications.close();
            ownKafka.close();
        }
    }

    @Test
    void resteasyClassicGivesTheSameAnswers() {
        Account account = Account.signUp(SharedStack.get());
        String token = account.logIn().accessToken();
        Http http = classic.http();
        assertThat(classic.process().log())
                .doesNotContain(" rest,", "smallrye-jwt", "micrometer", "kafka-client", "Unrecognized");
        assertThat(http.get("/rest").bearer(token).send().expect(200).body())
                .isEqualTo(account.id() + " " + account.credentials().email());
        assertThat(Applications.outcome(http.get("/rest"))).isEqualTo("401 token_missing");
        assertThat(Applications.outcome(http.get("/rest/admin").bearer(token))).isEqualTo("403 forbidden");

        http.delete("/tokens/revocation").bearer(token).send().expect(200);

        await().untilAsserted(
                        () -> assertThat(Applications.outcome(http.get("/rest").bearer(token)))
                                .isEqualTo("401 token_revoked"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/servlet/secured", "/servlet/forgotten"})
    void servletRefusesWhoeverHasNoLiveToken(String path) {
        Login user = applications.newUser();
        assertThat(classic.http().get(path).bearer(user.accessToken()).send().body())
                .isEqualTo("reached");
        classic.http().get(path).send().expect(401);
        applications.logOut(user);
        Response refused =
                classic.http().get(path).bearer(user.accessToken()).send().expect(401);
        assertThat(refused.header("WWW-Authenticate").orElseThrow()).contains("revoked");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ";;;",
                "json",
                "text/plain;charset=none",
                "application/json; charset=\"",
                "*/*;q=high, text/html",
                "*/*;q=7",
                "text/html,,"
            })
    void malformedAcceptIsNoServerErrorInResteasy(String accept) {
        Http.Request request = classic.http().get("/rest/untyped").header("Accept", accept);
        assertThat(request.send().status()).isLessThan(500);
    }

    @Test
    void jakartaSocketClosesWithItsUser() {
        Login user = applications.newUser();
        SocketClient socket = SocketClient.open(classic, "/socket", user.accessToken());
        assertThat(socket.ask("hello")).isEqualTo("hello");
        applications.logOut(user);
        assertThat(socket.awaitClosed()).isEqualTo("1008 token_revoked");
    }

    @Test
    void staleViewIsA503InResteasyAndInServlets() {
        String token = applications.newUser().accessToken();
        applications.whileStale(List.of(classic), () -> {
            assertThat(Applications.outcome(classic.http().get("/rest").bearer(token)))
                    .isEqualTo("503 view_stale");
            classic.http().get("/servlet/secured").bearer(token).send().expect(503);
            classic.http().get("/servlet/forgotten").bearer(token).send().expect(503);
        });
    }

    @Test
    void unannotatedServletIsNamedAndAChannelSettingThatNothingReadsStopsTheStart() {
        Service open = applications.launch("classic", Map.of());
        Service wrong = applications.launch("classic", Map.of("RESCIND_CHANNELS_PARCELS_USER_CONTEXT", "true"));
        try (open) {
            assertThat(open.awaitReady().http().get("/servlet/forgotten").send().body())
                    .isEqualTo("reached");
            assertThat(open.process().log())
                    .contains("ForgottenServlet#doGet")
                    .doesNotContain("SecuredServlet", "Vert.x");
        }
        assertThat(wrong.process().awaitExit()).isNotZero();
        assertThat(wrong.process().log()).contains("needs quarkus-messaging-kafka");
    }

    @Test
    void workerWithoutHttpOnAnotherClusterRunsOnlySignedRecordsOfLiveUsers() throws Exception {
        Stack stack = SharedStack.get();
        Client client = Client.register(stack, Map.of("produces", List.of(TOPIC)));
        MessageSigner signer =
                new MessageSigner(URI.create(stack.issuer() + "/oauth/token"), client.id(), client.key());
        Login live = applications.newUser();
        Login revoked = applications.newUser();
        Message ofRevoked = signed(signer, "stolen", revoked);
        applications.logOut(revoked);

        new Topic(ownKafka, TOPIC).write(new Message("", "bare", Map.of()), ofRevoked, signed(signer, "tea", live));

        worker.awaitThat(
                "done",
                Duration.ofSeconds(30),
                () -> worker.log().contains("Handled tea for " + Applications.subject(live)));
        assertThat(worker.log()).doesNotContain("Handled bare", "Handled stolen", "Listening on", "Unrecognized");
        assertThat(new Topic(ownKafka, TOPIC + ".denied").await(message -> true, 2))
                .extracting(message -> message.value() + " " + message.header("rescind-denied"))
                .containsExactlyInAnyOrder("bare missing", "stolen revoked");
    }

    /** As an outbox does: signed now, kept as text, and written later. */
    private static Message signed(MessageSigner signer, String text, Login user) throws Exception {
        ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(TOPIC, text.getBytes(UTF_8));
        signer.signAsUser(record, user.accessToken());
        Map<String, String> headers = new HashMap<>();
        record.headers().forEach(header -> headers.put(header.key(), new String(header.value(), UTF_8)));
        return new Message("", text, headers);
    }
}
