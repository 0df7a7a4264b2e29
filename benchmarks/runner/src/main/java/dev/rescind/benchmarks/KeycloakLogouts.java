package dev.rescind.benchmarks;

import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.keycloak.Realm;
import dev.rescind.sandbox.keycloak.Tokens;
import dev.rescind.sandbox.keycloak.User;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.stream.IntStream;

/** From a logout in Keycloak to a 401 in a service, beside the logout call itself. One logout at a time. */
record KeycloakLogouts(Realm realm, List<User> users, Service service) {
    static final String CLIENT = "bench";

    private static final int WARMING_BATCH = 100;
    private static final int LOGOUTS = 1000;

    void measure(Results results, Processes processes) throws Exception {
        WarmUp.untilCompiled(
                "Keycloak's logout",
                processes,
                () -> logOut(WARMING_BATCH, new Samples()).median());
        Samples answered = new Samples();
        Samples refused = logOut(LOGOUTS, answered);
        for (int percent : new int[] {50, 99}) {
            results.atMost(
                    Results.NO_TARGET,
                    "Logout in Keycloak to refusal, p" + percent + ", ms",
                    "its own logout call",
                    Samples.of(refused.percentile(percent / 100.0)),
                    Samples.of(answered.percentile(percent / 100.0)));
        }
    }

    private Samples logOut(int count, Samples answered) throws IOException {
        URI issuer = URI.create(realm.issuer());
        List<Tokens> sessions = IntStream.range(0, count)
                .mapToObj(number -> users.get(number % users.size()).logIn(CLIENT, "openid"))
                .toList();
        Samples refused = new Samples();
        try (Connection keycloak = new Connection(issuer.getPort());
                Connection asked = new Connection(service.port())) {
            for (Tokens tokens : sessions) {
                byte[] probe = Connection.request("GET /protected", "Bearer " + tokens.access(), "");
                byte[] logout = Connection.request(
                        "POST " + issuer.getPath() + "/protocol/openid-connect/logout",
                        "",
                        "client_id=" + CLIENT + "&refresh_token=" + tokens.refresh());
                asked.call(probe).expect(200, "ok");
                long start = System.nanoTime();
                keycloak.call(logout).expect(204, "");
                answered.values().add((System.nanoTime() - start) / 1e6);
                asked.awaitRefusal(probe);
                refused.values().add((System.nanoTime() - start) / 1e6);
            }
        }
        return refused;
    }
}
