package dev.rescind.sandbox.demo;

import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.SandboxException;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Workspace;
import dev.rescind.sandbox.keycloak.Services;
import dev.rescind.sandbox.keycloak.Site;
import dev.rescind.sandbox.keycloak.Timing;
import dev.rescind.sandbox.keycloak.Tokens;
import dev.rescind.sandbox.keycloak.Trials;
import dev.rescind.sandbox.keycloak.User;
import dev.rescind.sandbox.keycloak.Way;
import dev.rescind.sandbox.keycloak.Ways;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Starts a throw-away stack and a real Keycloak, and ends access there in every everyday way. */
public final class KeycloakDemo {
    private static final int WARM_UP_ROUNDS = 20;
    private static final String ROW = "%-44s %16s %15s";

    private final Site site;
    private final Services services;
    private final PrintStream out;

    private KeycloakDemo(Site site, PrintStream out) {
        this.site = site;
        this.services = site.services();
        this.out = out;
    }

    public static void play(PrintStream out) {
        try (Workspace workspace = Workspace.temporary("demo");
                Stack stack = Stack.builder()
                        .workspace(workspace)
                        .ordersInstances(0)
                        .progress(out::println)
                        .start()) {
            try (var site = new Site(stack, workspace, Map.of(), out::println)) {
                new KeycloakDemo(site, out).perform();
            } catch (SandboxException e) {
                throw new SandboxException(e.getMessage() + "\nThe logs are in " + workspace.logs());
            }
        }
        out.println(
                "\nEvery step went as it should, and everything is stopped. For your own Keycloak: docs/start/keycloak.md");
    }

    private void perform() {
        out.println("Warming up with " + WARM_UP_ROUNDS + " logouts, so the times leave out class loading");
        User user = site.shop().addUser();
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
            logOut(user.logIn());
        }

        out.println("\n1. A user logs in at Keycloak, and both services take Keycloak's own token");
        Tokens tokens = user.logIn();
        show(tokens, 200);

        out.println("\n2. The user logs out at Keycloak; the token is still valid for 15 minutes, and both refuse it");
        Timing taken = logOut(tokens);
        show(tokens, 401);
        say("From sending the logout to the last refusal: %s, of which Keycloak took %s to answer"
                .formatted(millis(taken.refused()), millis(taken.answered())));

        out.println("\n3. Each way in which access ends. After each, a later login and a bystander still get 200");
        say(ROW.formatted("", "Keycloak answers", "401 from both"));
        var trials = new Trials(site);
        for (Way way : Ways.ALL) {
            Timing timing = trials.run(way);
            say(ROW.formatted(way.title(), millis(timing.answered()), millis(timing.refused())));
        }

        out.println("\n4. Nothing is lost when Rescind is down and Keycloak is killed");
        trials.outage(this::say);
    }

    private Timing logOut(Tokens tokens) {
        return services.time(() -> site.shop().logOut(tokens), List.of(tokens));
    }

    private void show(Tokens tokens, int status) {
        Response spring = Services.whoami(services.spring(), tokens).expect(status);
        Response quarkus = Services.whoami(services.quarkus(), tokens).expect(status);
        say("Spring   GET /whoami  " + spring.status() + " " + spring.body());
        say("Quarkus  GET /whoami  " + quarkus.status() + " " + quarkus.body());
    }

    private void say(String line) {
        out.println("   " + line);
    }

    private static String millis(Duration time) {
        return String.format(Locale.ROOT, "%.1f ms", time.toNanos() / 1e6);
    }
}
