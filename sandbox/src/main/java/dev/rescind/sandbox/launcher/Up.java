package dev.rescind.sandbox.launcher;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Jvm;
import dev.rescind.sandbox.MailCatcher;
import dev.rescind.sandbox.SandboxException;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.StackBuilder;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;

/** Runs the stack until the thread is interrupted. */
final class Up {
    // A resource service never holds the issuer's secrets.
    private static final List<String> AUTH_ONLY =
            List.of("RESCIND_MASTER_KEY", "RESCIND_PREVIOUS_MASTER_KEY", "RESCIND_ADMIN_", "RESCIND_SIGNING_");
    private static final long WATCH_INTERVAL_MILLIS = 200;

    private final boolean catchesMail = System.getenv("QUARKUS_MAILER_HOST") == null;
    private final PrintStream out;

    Up(PrintStream out) {
        this.out = out;
    }

    void run(UpOptions options) throws IOException {
        try (DataFolder folder = DataFolder.open(options.data());
                Stack stack = describe(folder, options).start()) {
            folder.publish(stack);
            announce(stack, folder);
            watch(stack.processes());
            out.println("Stopping");
        }
        out.println("Stopped");
    }

    private StackBuilder describe(DataFolder folder, UpOptions options) {
        StackBuilder builder = Stack.builder()
                .workspace(folder.workspace())
                .portBase(options.portBase())
                .gateway()
                .jvm(Jvm.FULL_SPEED)
                .progress(out::println);
        if (catchesMail) {
            builder.mail(this::show);
        }
        System.getenv().forEach((name, value) -> {
            if (name.startsWith("QUARKUS_MAILER_")) {
                builder.authEnvironment(name, value);
            }
            if (name.startsWith("RESCIND_") && !value.isEmpty()) {
                builder.authEnvironment(name, value);
                if (AUTH_ONLY.stream().noneMatch(name::startsWith)) {
                    builder.ordersEnvironment(name, value);
                }
            }
        });
        return builder;
    }

    private void show(MailCatcher.Mail mail) {
        // An address is a user's text, which must not steer the terminal.
        out.println(mail.toString().replaceAll("\\p{C}", "?")
                + mail.link()
                        .map(link -> "\n  " + link.replaceAll("\\p{C}", "?"))
                        .orElse(""));
    }

    private void announce(Stack stack, DataFolder folder) {
        out.println();
        row("auth", stack.auth().url());
        stack.ordersInstances().forEach(instance -> row(instance.process().name(), instance.url()));
        stack.gateways().forEach(gateway -> row("gateway", gateway.url()));
        row("kafka", stack.kafka().bootstrapServers());
        row("redis", stack.redis().primary().address());
        row("admin", stack.admin().email() + ", password in " + folder.manifest());
        if (catchesMail) {
            row("mail", folder.workspace().root().resolve("mail") + "; each link is printed here");
        }
        row("logs", folder.workspace().logs().toString());
        out.println();
        out.println("Ready. Ctrl-C stops everything and keeps the data.");
    }

    private void row(String name, String value) {
        out.printf("  %-9s %s%n", name, value);
    }

    private void watch(List<ChildProcess> processes) {
        var running = new ArrayList<>(processes);
        while (pause()) {
            List<ChildProcess> dead =
                    running.stream().filter(process -> !process.isAlive()).toList();
            running.removeAll(dead);
            for (ChildProcess process : dead) {
                out.printf(
                        "%s (pid %d) died with exit code %d; the rest keep running. See %s%n",
                        process.name(), process.pid(), process.awaitExit(), process.logFile());
            }
            if (running.isEmpty()) {
                throw new SandboxException("Every process has died");
            }
        }
    }

    private static boolean pause() {
        try {
            Thread.sleep(WATCH_INTERVAL_MILLIS);
            return true;
        } catch (InterruptedException e) {
            return false;
        }
    }
}
