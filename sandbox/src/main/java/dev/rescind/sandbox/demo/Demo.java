package dev.rescind.sandbox.demo;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.SandboxException;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Workspace;
import java.io.PrintStream;
import java.util.List;
import java.util.stream.Stream;

/** Starts a throw-away stack and plays the acts on it. */
public final class Demo {
    private static final List<Act> ACTS = List.of(
            new SignUp(),
            new LogInOnTwoDevices(),
            new LogOutEverywhere(),
            new LogInAgain(),
            new PlaceOrder(),
            new RevokeQueuedOrder());
    private static final int WARM_UP_ROUNDS = 5;

    private Demo() {}

    public static void play(PrintStream out) {
        try (Workspace workspace = Workspace.temporary("demo");
                Stack stack = Stack.builder()
                        .workspace(workspace)
                        .environment("rescind.feed.source", "both")
                        .environment("rescind.max-staleness", OutliveKafka.STALENESS.toSeconds() + "s")
                        .progress(out::println)
                        .start()) {
            try (OrderQueue queue = new OrderQueue(stack)) {
                warmUp(stack, queue, out);
                perform(stack, queue, out);
            } catch (SandboxException e) {
                throw new SandboxException(e.getMessage() + "\nThe logs are in " + workspace.logs());
            }
        }
        out.println("\nEvery step went as it should, and everything is stopped. To try it yourself: ./rescind up");
    }

    private static void warmUp(Stack stack, OrderQueue queue, PrintStream out) {
        out.println("Warming up with " + WARM_UP_ROUNDS + " throw-away users, so the times leave out class loading");
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
            var stage = new Stage(stack, queue, Credentials.random("warm-up"), line -> {});
            ACTS.forEach(act -> act.play(stage));
        }
    }

    private static void perform(Stack stack, OrderQueue queue, PrintStream out) {
        var iris =
                new Credentials("iris@example.org", Credentials.random("iris").password());
        var stage = new Stage(stack, queue, iris, out::println);
        // The last takes too long to be played in the warm-up too.
        List<Act> acts =
                Stream.concat(ACTS.stream(), Stream.of(new OutliveKafka())).toList();
        for (int index = 0; index < acts.size(); index++) {
            out.printf("%n%d. %s%n", index + 1, acts.get(index).title());
            acts.get(index).play(stage);
        }
    }
}
