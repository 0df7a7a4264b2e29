package dev.rescind.consumer.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.core.fixture.Draft;
import dev.rescind.sandbox.Response;
import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.test.junit.TestProfile;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shop runs with {@code rescind.third-parties=need-scope}. */
@QuarkusTest
@TestProfile(Shop.class)
class ThirdPartyTest extends ShopFixture {
    /** Read only by smallrye-jwt's own mechanism. */
    static final String STOCK_HEADER = "X-Stock-Token";

    private static final Map<String, String> ACTOR = Map.of("sub", "billing");

    @ParameterizedTest
    @ValueSource(strings = {"Authorization", "Cookie", STOCK_HEADER})
    void everyClosedRouteThatDemandsNoScopeOfTheTokenIsForbidden(String header) {
        Draft app = app("orders:read").claim("promoted", true);
        for (String path : List.of("/subject", "/thread", "/admin", "/apps/authenticated", "/plain/closed")) {
            assertForbidden(get(path, header, app));
            assertThat(get(path, header, user.claim("promoted", true)).status()).isBetween(200, 204);
        }
        assertForbidden(get("/scoped", header, app("openid")));
        assertForbidden(get("/apps/both", header, app("orders:read")));
        assertThat(get("/public", header, app).body()).isEqualTo("anonymous");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Authorization", "Cookie", STOCK_HEADER})
    void scopedRouteSeesTheAugmentedUserForThatRequestAlone(String header) {
        Draft app = app("orders:read photos").claim("promoted", true);
        assertThat(get("/scoped", header, app).expect(200).body()).isEqualTo(app.text("sub"));
        assertThat(get("/apps/roles", header, app).body()).isEqualTo("admin");
        get("/apps/both", header, app).expect(204);
        assertForbidden(get("/subject", header, app));
    }

    @Test
    void permissionThatOnlyAnAugmentorGaveIsNoScope() {
        assertForbidden(queue(unique(), app("openid").claim("promoted", true)));
        queue(unique(), user.claim("promoted", true)).expect(204);
    }

    @Test
    void messageFromAScopedRouteGoesAsTheUser() {
        Draft app = app("orders:write");
        String payload = unique();
        queue(payload, app).expect(204);
        assertRunsAs(app, payload);
        String byCopy = unique();
        http.post("/apps/copy/" + byCopy).bearer(app.sign()).send().expect(204);
        assertRunsAs(app, byCopy);
    }

    @Test
    void exchangedTokenCountsAsTheOneThatItCameFrom() {
        for (Draft draft : List.of(
                app("").claim("act", ACTOR),
                app("").claim("act", ACTOR).claim("for_third_party", "false"),
                key.draft().claim("act", ACTOR).claim("for_third_party", true))) {
            assertForbidden(get("/subject", "Authorization", draft));
        }
        get("/subject", "Authorization", app("").claim("act", ACTOR).claim("for_third_party", false))
                .expect(200);
        get("/subject", "Authorization", app("").claim("act", ACTOR).claim("groups", List.of("user")))
                .expect(200);
    }

    @Test
    void ownAppsServicesAndSamlCallersNeedNoScope() {
        for (Draft draft : List.of(
                app("").claim("first_party", true),
                app("").claim("sub", "album"),
                app("").claim("for_assertion", true))) {
            get("/subject", "Authorization", draft).expect(200);
        }
    }

    @Test
    void thirdPartyCanRevokeItsOwnTokenButNotAskAboutOthers() {
        Draft app = app("orders:read");
        assertForbidden(get("/tokens/revocation/" + unique(), "Authorization", app));
        assertForbidden(get("/tokens/revocation/list", "Authorization", app));
        http.request("DELETE", "/tokens/revocation").bearer(app.sign()).send().expect(200);
        await().atMost(LIMIT).until(() -> get("/scoped", "Authorization", app).status() == 401);
    }

    private Draft app(String scopes) {
        return key.draft().claim("client_id", "album").claim("groups", null).claim("scope", scopes);
    }

    private Response get(String path, String header, Draft token) {
        String prefix =
                Map.of("Authorization", "Bearer ", "Cookie", "rescind_access=").getOrDefault(header, "");
        return http.get(path).header(header, prefix + token.sign()).send();
    }

    private Response queue(String payload, Draft token) {
        return http.post("/apps/queue/" + payload).bearer(token.sign()).send();
    }

    private static void assertForbidden(Response answer) {
        assertThat(answer.expect(403).text("code")).isEqualTo("forbidden");
    }
}
