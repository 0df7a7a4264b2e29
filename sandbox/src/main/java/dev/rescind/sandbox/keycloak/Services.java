package dev.rescind.sandbox.keycloak;

import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.SandboxException;
import dev.rescind.sandbox.Service;
import java.time.Duration;
import java.util.List;

/** The Spring and the Quarkus example, both trusting Keycloak's realms. A check that fails throws. */
public record Services(Service spring, Service quarkus) implements AutoCloseable {
    private static final Duration LIMIT = Duration.ofSeconds(20);

    public static Response whoami(Service service, Tokens tokens) {
        return service.http().get("/whoami").bearer(tokens.access()).send();
    }

    public List<Service> both() {
        return List.of(spring, quarkus);
    }

    public void requireAccepted(List<Tokens> all) {
        for (Service service : both()) {
            all.forEach(tokens -> whoami(service, tokens).expect(200));
        }
    }

    /** A 401 with any cause but a revocation fails. */
    public void awaitRefused(List<Tokens> all) {
        for (Service service : both()) {
            for (Tokens tokens : all) {
                Response refusal = await(service, tokens, 401);
                if (!refusal.body().contains("token_revoked")) {
                    throw new SandboxException("Expected token_revoked, but " + refusal);
                }
            }
        }
    }

    /** The tokens must work before the ending, and be refused after it. */
    public Timing time(Runnable ending, List<Tokens> ended) {
        requireAccepted(ended);
        long start = System.nanoTime();
        ending.run();
        Duration answered = Duration.ofNanos(System.nanoTime() - start);
        awaitRefused(ended);
        return new Timing(answered, Duration.ofNanos(System.nanoTime() - start));
    }

    public void await(Tokens tokens, int status) {
        both().forEach(service -> await(service, tokens, status));
    }

    // No pause between tries, since it would be counted in the times that the demo shows.
    private static Response await(Service service, Tokens tokens, int status) {
        long start = System.nanoTime();
        Response response = whoami(service, tokens);
        while (response.status() != status && System.nanoTime() - start < LIMIT.toNanos()) {
            response = whoami(service, tokens);
        }
        return response.expect(status);
    }

    @Override
    public void close() {
        spring.close();
        quarkus.close();
    }
}
