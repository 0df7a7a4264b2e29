package dev.rescind.sandbox.demo;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.SandboxException;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Wait;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;

final class OutliveKafka implements Act {
    /** Short, so that the demo need not wait 30 s to pass it. */
    static final Duration STALENESS = Duration.ofSeconds(5);

    private static final Duration LIMIT = Duration.ofSeconds(20);

    @Override
    public String title() {
        return "Freeze Kafka; the instances go on serving, and a logout still reaches them";
    }

    @Override
    public void play(Stage stage) {
        Service auth = stage.stack().auth();
        ChildProcess kafka = stage.stack().kafka().process();
        stage.logIn("tablet");
        kafka.freeze();
        try {
            // The auth-service's own view follows Kafka alone.
            if (!Wait.until(
                    LIMIT,
                    () -> auth.http()
                                    .get("/me")
                                    .bearer(stage.token("tablet"))
                                    .send()
                                    .status()
                            == 503)) {
                throw new SandboxException("The auth-service has not noticed that Kafka is frozen");
            }
            stage.say("Kafka has been frozen for more than the staleness bound, " + STALENESS.toSeconds()
                    + " s here. These follow both paths:");
            stage.expectOnEveryInstance("tablet", 200);
            long start = System.nanoTime();
            CompletableFuture<Response> report =
                    CompletableFuture.supplyAsync(auth.http().post("/logout").bearer(stage.token("tablet"))::send);
            stage.awaitRefusal("tablet", start);
            long refused = System.nanoTime() - start;
            stage.show(
                    "tablet",
                    "POST /logout",
                    auth,
                    report.join().expect(202).status() + " " + report.join().body());
            stage.expectOnEveryInstance("tablet", 401);
            stage.say("From sending the logout to the last refusal, without Kafka: " + Stage.millis(refused));
        } finally {
            kafka.thaw();
        }
    }
}
