package dev.rescind.system.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Login;
import dev.rescind.system.StoreContents;
import dev.rescind.system.Tokens;
import dev.rescind.system.Topic;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

abstract class LeakCases {
    private final Stack stack;
    private final List<String> settings;

    LeakCases(Stack stack, List<String> secretSettings) {
        this.stack = stack;
        this.settings = secretSettings;
    }

    @Test
    void noCredentialIsInRedisInATopicOrInALog() {
        Http auth = stack.auth().http();
        Account account = Account.signUp(stack);
        String password = account.credentials().password();
        auth.post("/login").json(new Credentials(password, password)).send().expect(401);
        auth.post("/login")
                .body("application/json", "{\"password\": " + password + "}")
                .send()
                .expect(400);
        Login ended = account.logIn();
        Login live = account.logIn().refresh(auth);
        Tokens.assertAccepted(stack, live.accessToken());
        auth.post("/logout").bearer(ended.accessToken()).send().expect(200);
        Tokens.awaitRefused(stack, ended.accessToken());
        Topic.identityEvents(stack).await(message -> message.value().contains(ended.sessionId()), 2);
        List<String> secrets = new ArrayList<>(settings);
        secrets.addAll(List.of(password, stack.admin().password(), "\"d\":", "\\\"d\\\":"));
        for (Login login : List.of(ended, live)) {
            String[] refresh = login.refreshToken().split("\\.");
            secrets.addAll(List.of(login.accessToken().split("\\.")[2], refresh[1], refresh[3]));
        }

        String stored = StoreContents.of(stack.redis(), "*");
        String published = Topic.revocations(stack).read() + " "
                + Topic.identityEvents(stack).read();
        String logged = stack.processes().stream().map(ChildProcess::log).collect(Collectors.joining());

        assertThat(stored).contains(live.sessionId(), "$argon2id$v=19$");
        assertThat(published).contains(ended.sessionId()).doesNotContain("$argon2id$");
        assertThat(logged).contains("Signatures are handled by");
        assertThat(secrets).noneMatch((stored + published + logged)::contains);
    }
}
