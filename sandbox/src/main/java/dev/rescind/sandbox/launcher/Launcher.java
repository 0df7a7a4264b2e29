package dev.rescind.sandbox.launcher;

import dev.rescind.sandbox.NewTopics;
import dev.rescind.sandbox.SandboxException;
import dev.rescind.sandbox.demo.Demo;
import dev.rescind.sandbox.demo.KeycloakDemo;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The entry point that {@code ./rescind} hands over to. */
public final class Launcher {
    private static final String USAGE =
            "Usage: ./rescind demo [keycloak] | up [--data DIR] [--port-base N] | topic NAME [--data DIR]";
    private static final int FAILED = 1;
    private static final int BAD_USAGE = 2;
    private static final int INTERRUPTED = 130;

    private Launcher() {}

    public static void main(String[] arguments) {
        Thread main = Thread.currentThread();
        var status = new CompletableFuture<Integer>();
        // A signal becomes an interrupt, so that clean-up has one path however far the start has come.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            main.interrupt();
            Runtime.getRuntime()
                    .halt(status.completeOnTimeout(FAILED, 60, TimeUnit.SECONDS).join());
        }));
        try {
            status.complete(run(List.of(arguments)));
        } finally {
            status.complete(FAILED);
        }
        System.exit(status.join());
    }

    private static int run(List<String> arguments) {
        try {
            dispatch(arguments);
            return 0;
        } catch (UsageException e) {
            System.err.println("rescind: " + e.getMessage() + "\n" + USAGE);
            return BAD_USAGE;
        } catch (SandboxException | IOException e) {
            if (Thread.interrupted()) {
                System.err.println("rescind: interrupted; everything is stopped");
                return INTERRUPTED;
            }
            System.err.println("rescind: " + (e instanceof SandboxException ? e.getMessage() : e));
            return FAILED;
        }
    }

    private static void dispatch(List<String> arguments) throws IOException {
        if (arguments.isEmpty()) {
            throw new UsageException("a command is needed");
        }
        List<String> flags = arguments.subList(1, arguments.size());
        switch (arguments.get(0)) {
            case "up" -> new Up(System.out).run(UpOptions.parse(flags));
            case "topic" -> topic(flags);
            case "demo" -> demo(flags);
            default -> throw new UsageException("there is no command \"" + arguments.get(0) + "\"");
        }
    }

    private static void demo(List<String> words) {
        if (words.isEmpty()) {
            Demo.play(System.out);
        } else if (words.equals(List.of("keycloak"))) {
            KeycloakDemo.play(System.out);
        } else {
            throw new UsageException("demo does not take \"" + String.join(" ", words) + "\"");
        }
    }

    private static void topic(List<String> words) throws IOException {
        if (words.isEmpty() || !words.get(0).matches("\\w[\\w.-]{0,248}")) {
            throw new UsageException("topic needs a name made of letters, digits and ._-");
        }
        List<String> flags = words.subList(1, words.size());
        if (flags.stream().anyMatch(flag -> flag.startsWith("--port-base"))
                || (!flags.isEmpty() && !flags.get(0).startsWith("--data"))) {
            throw new UsageException("topic takes one name, and no flag but --data");
        }
        NewTopics.create(DataFolder.runningKafka(UpOptions.parse(flags).data()), words.get(0));
        System.out.println("The topic " + words.get(0) + " is there");
    }
}
