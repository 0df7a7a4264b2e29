package dev.rescind.sandbox.demo;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** What the acts share: the stack, the user, the token on each of their devices, and the output. */
final class Stage {
    private static final Duration REFUSAL_LIMIT = Duration.ofSeconds(10);

    private final Stack stack;
    private final OrderQueue queue;
    private final Credentials user;
    private final Consumer<String> output;
    private final Map<String, String> tokens = new LinkedHashMap<>();

    Stage(Stack stack, OrderQueue queue, Credentials user, Consumer<String> output) {
        this.queue = queue;
        this.stack = stack;
        this.user = user;
        this.output = output;
    }

    Stack stack() {
        return stack;
    }

    Credentials user() {
        return user;
    }

    List<String> devices() {
        return List.copyOf(tokens.keySet());
    }

    String token(String device) {
        return Objects.requireNonNull(tokens.get(device), device);
    }

    void logIn(String device) {
        Response login = stack.auth()
                .http()
                .post("/login")
                .json(Map.of("email", user.email(), "password", user.password(), "device", device))
                .send()
                .expect(200);
        tokens.put(device, login.text("access_token"));
        show(
                device,
                "POST /login",
                stack.auth(),
                login.status() + " session " + login.text("session_id") + ", token valid for "
                        + login.text("expires_in") + " s");
    }

    OrderQueue queue() {
        return queue;
    }

    String order(String device, String item) {
        Response placed = stack.orders(0)
                .http()
                .post("/orders")
                .bearer(token(device))
                .json(Map.of("item", item))
                .send()
                .expect(202);
        show(device, "POST /orders", stack.orders(0), placed.status() + " " + placed.body());
        return placed.text("id");
    }

    Response whoami(String device, Service instance) {
        return instance.http().get("/whoami").bearer(token(device)).send();
    }

    void expectOnEveryInstance(String device, int status) {
        for (Service instance : stack.ordersInstances()) {
            Response response = whoami(device, instance).expect(status);
            String detail = response.header("WWW-Authenticate").orElse(response.body());
            show(device, "GET /whoami", instance, response.status() + " " + detail);
        }
    }

    /** With no pause between tries, since it would be counted in the time shown. */
    void awaitRefusal(String device, long start) {
        for (Service instance : stack.ordersInstances()) {
            Response response = whoami(device, instance);
            while (response.status() == 200 && System.nanoTime() - start < REFUSAL_LIMIT.toNanos()) {
                response = whoami(device, instance);
            }
            response.expect(401);
        }
    }

    static String millis(long nanos) {
        return String.format(Locale.ROOT, "%.1f ms", nanos / 1e6);
    }

    void show(String device, String call, Service service, String outcome) {
        say("%-7s %-24s %-9s %s".formatted(device, call, service.process().name(), outcome));
    }

    void say(String line) {
        output.accept("   " + line);
    }
}
