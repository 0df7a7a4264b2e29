package dev.rescind.system.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.system.Account;
import dev.rescind.system.Login;
import dev.rescind.system.messaging.Client;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** An auth-service answers from memory where it can, and another instance's changes still hold there at once. */
abstract class MemoryCases {
    private static final int BURST = 20;

    private final Rig rig;
    private final Http writer;
    private final Http reader;
    private final Account account;
    private final Client client;

    MemoryCases(Rig rig) {
        this.rig = rig;
        this.writer = rig.auths().get(0).http();
        this.reader = rig.auths().get(1).http();
        this.account = Account.signUp(writer);
        this.client = Client.register(rig.stack(), Map.of());
    }

    @Test
    void recordedRevocationIsRefusedAtOnceByAnotherInstanceWhoseViewIsFresh() throws Exception {
        Login login = Checks.logIn(account);
        // Kafka then refuses the record at once, and the log can still be read.
        Checks.takeWrites(rig.stack().kafka(), Checks.REVOCATIONS, false);
        try {
            awaitAnswersFromMemory(reader, login);
            assertThat(Checks.logOut(writer, login, "").expect(202).text("state"))
                    .isEqualTo("recorded");
            assertThat(introspect(reader, client, login).expect(200).text("active"))
                    .isEqualTo("false");
            Checks.logOut(reader, login, "").expect(401);
        } finally {
            Checks.takeWrites(rig.stack().kafka(), Checks.REVOCATIONS, true);
        }
        Checks.awaitEmptyOutbox(rig.stack().redis());
    }

    @Test
    void changeOfAClientHoldsAtOnceOnAnotherInstanceThoughItRevokesNothing() {
        Login login = Checks.logIn(account);
        for (int round = 0; round < BURST; round++) {
            boolean shown = round % 2 == 1;
            Checks.decided(() -> introspect(reader, client, login)).expect(200);
            client.manage("PATCH", "")
                    .json(Map.of("serves", shown ? List.of() : List.of("other")))
                    .send()
                    .expect(200);
            assertThat(Checks.decided(() -> introspect(reader, client, login)).text("active"))
                    .isEqualTo(Boolean.toString(shown));
        }
    }

    @Test
    void wrongSecretIsRefusedWhileTheRightOneIsRemembered() {
        Login login = Checks.logIn(account);
        String wrong = client.key().substring(0, client.key().length() - 4) + "AAAA";
        Client guess = new Client(client.stack(), client.admin(), client.id(), client.keyId(), wrong);
        for (int round = 0; round < BURST; round++) {
            Checks.decided(() -> introspect(reader, client, login)).expect(200);
            introspect(reader, guess, login).expect(401);
        }
    }

    /** Each look-up of a token is an HMGET. The sweeps send some too, so this waits for a burst that falls between two. */
    private void awaitAnswersFromMemory(Http auth, Login login) {
        Checks.eventually("introspection spares Redis", () -> {
            long before = lookUps();
            for (int count = 0; count < BURST; count++) {
                assertThat(Checks.decided(() -> introspect(auth, client, login)).text("active"))
                        .isEqualTo("true");
            }
            return lookUps() - before < BURST;
        });
    }

    private long lookUps() {
        return Long.parseLong(rig.stack()
                .redis()
                .command("INFO", "commandstats")
                .get(0)
                .replaceFirst("(?s).*cmdstat_hmget:calls=(\\d+).*", "$1"));
    }

    private static Response introspect(Http auth, Client caller, Login login) {
        return auth.post("/oauth/introspect")
                .form(Map.of("client_id", caller.id(), "client_secret", caller.key(), "token", login.accessToken()))
                .send();
    }
}
