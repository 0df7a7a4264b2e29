package dev.rescind.system.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.DeclaredRoutes;
import dev.rescind.system.SharedStack;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContextIsNoBearerTest {
    private final Stack stack = SharedStack.get();
    /** An admin's, for a topic named like the services' audience, so that only its type sets it apart. */
    private final String context = Client.register(stack, Map.of("produces", List.of("api")))
            .contextFor(Account.admin(stack).accessToken(), "api");

    @Test
    void everyRouteOfTheAuthServiceTreatsItAsNoTokenAtAll() {
        Http auth = stack.auth().http();
        List<String> closed = new ArrayList<>();
        for (DeclaredRoutes.Route route : DeclaredRoutes.all()) {
            String method = route.method();
            String path = route.path().replaceAll("\\{[^}]*}", "x");
            int anonymous =
                    auth.request(method, path).bearer("not-a-token").send().status();
            assertThat(auth.request(method, path).bearer(context).send().status())
                    .as("%s %s", method, path)
                    .isEqualTo(anonymous);
            if (anonymous == 401) {
                closed.add(method + " " + path);
            }
        }
        assertThat(closed).hasSizeGreaterThan(25).contains("GET /me", "POST /logout", "POST /admin/clients/x/keys");
    }

    @ParameterizedTest
    @CsvSource({
        "GET, /whoami",
        "GET, /events",
        "POST, /orders",
        "POST, /worker/resume",
        "DELETE, /tokens/revocation",
        "GET, /tokens/revocation/x",
        "GET, /tokens/revocation/list"
    })
    void everyClosedRouteOfTheExampleRefusesItInHeaderAndCookie(String method, String path) {
        Service orders = stack.orders(0);
        assertThat(Client.outcome(
                        orders.http().request(method, path).bearer(context).send()))
                .isEqualTo("401 token_wrong_type");
        assertThat(Client.outcome(orders.http()
                        .request(method, path)
                        .header("Origin", orders.url())
                        .header("Cookie", "rescind_access=" + context)
                        .send()))
                .isEqualTo("401 token_wrong_type");
    }
}
