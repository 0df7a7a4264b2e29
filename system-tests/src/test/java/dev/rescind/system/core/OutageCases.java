package dev.rescind.system.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.SandboxException;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Browser;
import dev.rescind.system.Login;
import dev.rescind.system.Tokens;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

abstract class OutageCases {
    private static final Duration RECOVERY = Duration.ofSeconds(90);

    private final Stack stack;
    private final Http auth;
    private final Account account;
    private final Map<String, Object> kafka;

    OutageCases(Stack stack) {
        this.stack = stack;
        this.auth = stack.auth().http();
        this.account = Account.signUp(stack);
        this.kafka = Map.of("bootstrap.servers", stack.kafka().bootstrapServers());
    }

    @Test
    void withoutRedisLoginsWaitCookiesStayAndResourceServicesGoOn() {
        Browser browser = new Browser();
        browser.logIn(stack.auth(), account);
        Set<String> cookies = browser.held();
        Tokens.assertAccepted(stack, browser.value("rescind_access /"));

        stack.redis().process().kill();
        try {
            Answers.assertProblem(account.tryLogIn(), 503, "store_unavailable");
            Answers.assertProblem(browser.send(stack.auth(), "POST", "/refresh"), 503, "store_unavailable");
            Answers.assertProblem(browser.send(stack.auth(), "POST", "/logout"), 503, "store_unavailable");
            assertThat(browser.held()).isEqualTo(cookies);
            Tokens.assertAccepted(stack, browser.value("rescind_access /"));
            assertThat(stack.auth().isReady()).isFalse();
        } finally {
            stack.redis().process().restart();
            stack.auth().awaitReady();
        }

        await().atMost(RECOVERY)
                .until(() -> browser.send(stack.auth(), "POST", "/refresh").status() == 200);
    }

    @Test
    void killingEveryProcessLosesNoRevocationAndNoSession() throws Exception {
        Login live = account.logIn();
        Login published = account.logIn();
        Login recorded = account.logIn();
        auth.post("/logout").bearer(published.accessToken()).send().expect(200);
        Set<String> groups = groups();
        List<ChildProcess> processes =
                stack.processes().stream().filter(ChildProcess::isAlive).toList();
        stack.kafka().process().kill();
        assertThat(auth.post("/logout")
                        .bearer(recorded.accessToken())
                        .send()
                        .expect(202)
                        .text("state"))
                .isEqualTo("recorded");

        processes.forEach(ChildProcess::kill);
        processes.forEach(ChildProcess::relaunch);

        await().atMost(RECOVERY).until(() -> {
            List<Integer> statuses = stack.ordersInstances().stream()
                    .map(orders -> status(orders, published))
                    .toList();
            assertThat(statuses).doesNotContain(200);
            return statuses.stream().allMatch(status -> status == 401);
        });
        processes.forEach(ChildProcess::awaitReady);
        Tokens.awaitRefused(stack, recorded.accessToken());
        await().atMost(RECOVERY).untilAsserted(() -> Tokens.assertAccepted(stack, live.accessToken()));
        Tokens.assertAccepted(stack, live.refresh(auth).accessToken());
        published.tryRefresh(auth).expect(401);
        assertThat(groups()).isSubsetOf(groups).noneMatch(group -> group.contains("rescind"));
    }

    @Test
    void instanceBecomesReadyOnALogThatIsWhollyExpiredOrEndsInATransactionMarker() throws Exception {
        Login live = account.logIn();
        endLogInTransactionMarker();
        stack.orders(0).process().restart();
        Tokens.assertAccepted(stack, live.accessToken());

        try (Admin admin = Admin.create(kafka)) {
            admin.deleteRecords(Map.of(new TopicPartition("rescind.revocations", 0), RecordsToDelete.beforeOffset(-1)))
                    .all()
                    .get();
        }
        stack.orders(0).process().restart();

        Tokens.assertAccepted(stack, live.accessToken());
        auth.post("/logout").bearer(live.accessToken()).send().expect(200);
        Tokens.awaitRefused(stack, live.accessToken());
    }

    private void endLogInTransactionMarker() {
        Map<String, Object> settings = new HashMap<>(kafka);
        settings.put("transactional.id", UUID.randomUUID().toString());
        try (var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>("rescind.revocations", "{\"id\":\"long gone\",\"until\":1}"));
            producer.commitTransaction();
        }
    }

    private Set<String> groups() throws Exception {
        try (Admin admin = Admin.create(kafka)) {
            return admin.listGroups().all().get().stream()
                    .map(GroupListing::groupId)
                    .collect(Collectors.toSet());
        }
    }

    /** 0 while the port is closed. */
    private static int status(Service orders, Login login) {
        try {
            return Tokens.status(orders, login.accessToken());
        } catch (SandboxException e) {
            return 0;
        }
    }
}
