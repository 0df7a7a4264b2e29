package dev.rescind.system.faults;

import static dev.rescind.system.faults.Checks.REVOCATIONS;
import static dev.rescind.system.faults.Checks.decided;
import static dev.rescind.system.faults.Checks.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Kafka;
import dev.rescind.sandbox.Response;
import dev.rescind.system.Account;
import dev.rescind.system.Login;
import dev.rescind.system.Message;
import dev.rescind.system.Tokens;
import dev.rescind.system.Topic;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jose4j.jwk.JsonWebKeySet;
import org.jose4j.lang.JoseException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The revocation log loses records that were acknowledged: all of them, or the last ones. */
abstract class LogLossCases {
    private final Rig rig;
    private final Kafka kafka;
    private final Topic log;
    private final Http auth;
    private final Account account;
    private final List<Node> guests = new ArrayList<>();

    LogLossCases(Rig rig) {
        this.rig = rig;
        this.kafka = rig.stack().kafka();
        this.log = Topic.revocations(rig.stack());
        this.auth = rig.stack().auth().http();
        this.account = Account.signUp(auth);
    }

    @AfterEach
    void signGuestsOff() throws Exception {
        rig.heal();
        Checks.takeWrites(kafka, REVOCATIONS, true);
        guests.forEach(guest -> guest.service().close());
    }

    @Test
    void instanceThatStartsOnAnEmptiedLogIsStaleUntilThatIsRefilled() throws Exception {
        Login live = account.logIn();
        Login ended = Checks.enforcedLogout(account);
        Checks.awaitEmptyOutbox(rig.stack().redis());
        Checks.takeWrites(kafka, REVOCATIONS, false);
        LogDamage.empty(kafka, REVOCATIONS);

        Node guest = launchGuest(Map.of());
        Checks.throughout(Rig.STALENESS, () -> guest.check(ended.accessToken()).expect(503));
        assertThat(guest.service().isReady()).isFalse();

        Checks.takeWrites(kafka, REVOCATIONS, true);
        decided(() -> guest.check(ended.accessToken())).expect(401);
        Checks.assertAccepted(List.of(guest), live);
        Checks.assertAccepted(rig.nodes(), live);
    }

    /** It needs no key from the JWKS, and must still learn from there that the log is not whole. */
    @Test
    void instanceWithAPinnedKeyGetsAnEmptiedLogsRevocationsBack() throws Exception {
        Login live = account.logIn();
        Login ended = Checks.enforcedLogout(account);
        Checks.awaitEmptyOutbox(rig.stack().redis());
        LogDamage.empty(kafka, REVOCATIONS);

        Node guest = launchGuest(Map.of("rescind.public-key", publicKeyOf(live), "rescind.jwks-url", ""));

        Checks.assertAccepted(List.of(guest), live);
        Checks.awaitRefused(List.of(guest), ended);
    }

    @Test
    void lastSecondThatIsLostAndGrownOverIsRefilled() throws Exception {
        assertLostTailIsRefilled(() -> {}, true);
    }

    @Test
    void lastSecondThatIsLostIsRefilled() throws Exception {
        assertLostTailIsRefilled(() -> {}, false);
    }

    @Test
    void tailThatEveryInstanceHadReadIsRefilledOnceLostAndGrownOver() throws Exception {
        assertLostTailIsRefilled(
                () -> {
                    Checks.enforcedLogout(account);
                    Checks.pause(Rig.STALENESS.toMillis());
                },
                true);
    }

    @Test
    void enforcedIsNotSaidFalselyWhileAnEmptiedLogIsRefilled() throws Exception {
        assertEnforcedStaysTrueThrough(() -> {
            Checks.takeWrites(kafka, REVOCATIONS, false);
            LogDamage.empty(kafka, REVOCATIONS);
        });
    }

    @Test
    void enforcedIsNotSaidFalselyWhileARecreatedLogIsRefilled() throws Exception {
        assertEnforcedStaysTrueThrough(() -> {
            rig.auths().forEach(node -> node.kafka().cut());
            LogDamage.recreateClosedToWrites(kafka, REVOCATIONS);
            rig.auths().forEach(node -> node.kafka().reset());
        });
    }

    /**
     * One running instance never read the lost record. The other did, so it is already past the offsets that new
     * records take. A third starts afterwards.
     */
    private void assertLostTailIsRefilled(Runnable beforeTheLoss, boolean grownOver) throws Exception {
        Node behind = rig.orders().get(0);
        Node ahead = rig.orders().get(1);
        Login live = account.logIn();
        Login lost = account.logIn();
        Login overwriting = account.logIn();
        Checks.enforcedLogout(account);
        Checks.awaitEmptyOutbox(rig.stack().redis());
        long kept = LogDamage.end(kafka, REVOCATIONS);
        behind.kafka().cut();
        Checks.logOut(auth, lost, "").expect(200);
        beforeTheLoss.run();
        Checks.awaitRefused(List.of(ahead), lost);
        rig.nodes().forEach(node -> node.kafka().cut());
        Checks.awaitEmptyOutbox(rig.stack().redis());

        kafka.process().kill();
        new LogFiles(kafka.process(), REVOCATIONS).cutFrom(kept);
        kafka.process().restart();
        assertThat(log.read()).extracting(Message::key).doesNotContain(lost.sessionId());
        if (grownOver) {
            log.write(Stream.concat(
                            Stream.of(overwriting.sessionId()),
                            Stream.generate(() -> UUID.randomUUID().toString()).limit(20))
                    .map(LogLossCases::revocationOf)
                    .toArray(Message[]::new));
        }
        rig.auths().forEach(node -> node.kafka().reset());
        rig.services().forEach(node -> node.kafka().reset());

        for (Node node : List.of(behind, ahead, launchGuest(Map.of()))) {
            assertThat(decided(() -> node.check(lost.accessToken())).status())
                    .as("the lost revocation at %s", node.name())
                    .isEqualTo(401);
            assertThat(decided(() -> node.check(overwriting.accessToken())).status())
                    .as("the revocation that took its offset, at %s", node.name())
                    .isEqualTo(grownOver ? 401 : 200);
            Checks.assertAccepted(List.of(node), live);
        }
        log.awaitOne(record -> record.key().equals(lost.sessionId()));
        Checks.enforcedLogout(account);
    }

    private interface Loss {
        void strike() throws Exception;
    }

    /** The guest's lease outlasts the test, so it goes on serving without the revocation that the log lost. */
    private void assertEnforcedStaysTrueThrough(Loss loss) throws Exception {
        Login admin = Account.admin(rig.stack());
        Login ended = account.logIn();
        Node guest = launchGuest(Map.of("rescind.max-staleness", "10m"));
        Checks.assertAccepted(List.of(guest), ended);
        Supplier<Response> logOut = () -> auth.post("/admin/users/" + account.id() + "/logout?wait=enforced")
                .bearer(admin.accessToken())
                .send();
        guest.kafka().cut();
        assertThat(decided(logOut).text("state")).isEqualTo("published");
        Checks.awaitEmptyOutbox(rig.stack().redis());

        loss.strike();
        guest.kafka().reset();
        Checks.throughout(Rig.STALENESS.multipliedBy(2), () -> isTrulyEnforced(logOut.get(), guest, ended));
        Checks.takeWrites(kafka, REVOCATIONS, true);

        eventually("the repeated logout is enforced", () -> isTrulyEnforced(logOut.get(), guest, ended));
        guest.check(ended.accessToken()).expect(401);
    }

    private boolean isTrulyEnforced(Response report, Node guest, Login ended) {
        if (!Checks.isEnforced(report)) {
            return false;
        }
        assertThat(Stream.concat(Stream.of(guest), rig.nodes().stream()))
                .filteredOn(node -> node.check(ended.accessToken()).status() == 200)
                .extracting(Node::name)
                .as("instances that accept the token after enforced")
                .isEmpty();
        return true;
    }

    private Node launchGuest(Map<String, String> settings) {
        Node guest = rig.launchGuest(settings);
        guests.add(guest);
        Checks.awaitListening(guest.process());
        return guest;
    }

    private String publicKeyOf(Login login) throws JoseException {
        String kid = Tokens.header(login.accessToken()).path("kid").asText();
        byte[] key = new JsonWebKeySet(auth.get("/.well-known/jwks.json").send().body())
                .findJsonWebKey(kid, null, null, null)
                .getKey()
                .getEncoded();
        return "-----BEGIN PUBLIC KEY-----\n" + Base64.getEncoder().encodeToString(key) + "\n-----END PUBLIC KEY-----";
    }

    private static Message revocationOf(String session) {
        long until = Instant.now().getEpochSecond() + 3600;
        return new Message(
                session, "{\"kind\":\"session\",\"id\":\"%s\",\"until\":%d}".formatted(session, until), Map.of());
    }
}
