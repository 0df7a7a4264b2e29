package dev.rescind.system.extension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Jvm;
import dev.rescind.sandbox.Ports;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Workspace;
import dev.rescind.system.Account;
import dev.rescind.system.Login;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.Tools;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Starts the applications under system-tests/applications against the shared stack, and stops them together. */
final class Applications implements AutoCloseable {
    /** Short, so that a test can outwait it. */
    private static final String STALENESS = "3s";

    private final Stack stack;
    private final Workspace workspace;
    private final List<AutoCloseable> running = new ArrayList<>();

    Applications() {
        Tools.requireFullProfile("The test on applications");
        stack = SharedStack.get();
        workspace = Workspace.temporary("applications");
    }

    /** Does not wait for it. */
    Service launch(String module, Map<String, String> more) {
        return launch(module, Ports.free(), more);
    }

    Service launch(String module, int port, Map<String, String> more) {
        Service service = Service.launch(
                "system-tests/applications/" + module,
                module + "-" + running.size(),
                workspace,
                port,
                Jvm.QUICK_START,
                variables(more));
        running.add(service);
        return service;
    }

    ChildProcess launch(String name, List<String> arguments, Map<String, String> more, Predicate<ChildProcess> ready) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1"));
        command.addAll(arguments);
        ChildProcess process =
                ChildProcess.launch(name + "-" + running.size(), workspace, command, variables(more), ready);
        running.add(process);
        return process;
    }

    private Map<String, String> variables(Map<String, String> more) {
        Map<String, String> variables = new HashMap<>(Map.of(
                "RESCIND_ISSUER",
                stack.issuer(),
                "KAFKA_BOOTSTRAP_SERVERS",
                stack.kafka().bootstrapServers(),
                "RESCIND_MAX_STALENESS",
                STALENESS));
        variables.putAll(more);
        return variables;
    }

    Login newUser() {
        return Account.signUp(stack).logIn();
    }

    /** Returns when the auth-service has said that every instance refuses the user. */
    void logOut(Login login) {
        Response report = stack.auth()
                .http()
                .post("/logout/everywhere?wait=enforced")
                .bearer(login.accessToken())
                .send();
        assertThat(report.expect(200).text("state")).as(report.body()).isEqualTo("enforced");
    }

    /** Runs the check while Kafka is frozen and the services have gone stale, and returns when they work again. */
    void whileStale(List<Service> services, Runnable check) {
        stack.kafka().process().freeze();
        try {
            await().until(() -> services.stream().noneMatch(Service::isReady));
            check.run();
        } finally {
            stack.kafka().process().thaw();
            // Being ready is not enough: the first answer after the thaw is to an old question, and lasts only a
            // moment.
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> services.stream()
                            .map(service ->
                                    service.http().get("/q/health/ready").send())
                            .allMatch(health -> health.status() == 200
                                    && health.json().findPath("staleness_ms").asLong() < 500));
            await().atMost(Duration.ofSeconds(30)).untilAsserted(() -> logOut(newUser()));
        }
    }

    static String subject(Login login) {
        return Tokens.claims(login.accessToken()).path("sub").asText();
    }

    /** The status, and the code if the answer is a problem. */
    static String outcome(Http.Request request) {
        Response response = request.send();
        return response.header("Content-Type").orElse("").startsWith("application/problem+json")
                ? response.status() + " " + response.text("code")
                : Integer.toString(response.status());
    }

    @Override
    public void close() throws Exception {
        for (AutoCloseable process : running) {
            process.close();
        }
        workspace.close();
    }
}
