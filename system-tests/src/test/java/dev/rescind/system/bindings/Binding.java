package dev.rescind.system.bindings;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Service;

/**
 * A running service, and its routes by what they demand. Each is a method and a path.
 *
 * @param forAnyone needs no token
 * @param forCallers needs a token and no more, and tells who called
 * @param forAdmins needs the role {@code admin}
 * @param forReaders needs the scope {@code reports:read}
 * @param write needs a token, and is no read
 */
record Binding(
        String name,
        Service service,
        String forAnyone,
        String forCallers,
        String forAdmins,
        String forReaders,
        String write) {
    static final String REVOKE = "DELETE /tokens/revocation";

    static Binding quarkus(Service orders) {
        return new Binding(
                "Quarkus", orders, "GET /ping", "GET /whoami", "POST /worker/resume", "GET /reports", REVOKE);
    }

    static Binding spring(String name, Service example) {
        return new Binding(name, example, "GET /ping", "GET /whoami", "GET /admin", "GET /reports", REVOKE);
    }

    static Binding gateway(Service gateway) {
        return new Binding(
                "the gateway",
                gateway,
                "GET /q/health/live",
                "GET /check",
                "GET /check?role=admin",
                "GET /check?scope=reports:read",
                "POST /check");
    }

    Http.Request request(String route) {
        String[] parts = route.split(" ");
        return service.http().request(parts[0], parts[1]);
    }

    Response call(String route, String token) {
        return request(route).bearer(token).send();
    }

    Response check(String token) {
        return call(forCallers, token);
    }

    /** From an answer of {@link #forCallers}. */
    static String subject(Response answer) {
        return answer.expect(200).header("X-Auth-Subject").orElseGet(() -> answer.text("subject"));
    }

    @Override
    public String toString() {
        return name;
    }
}
