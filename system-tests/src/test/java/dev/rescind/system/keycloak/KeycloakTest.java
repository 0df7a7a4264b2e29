package dev.rescind.system.keycloak;

import static dev.rescind.sandbox.keycloak.Realm.APP;
import static dev.rescind.sandbox.keycloak.Realm.OTHER_APP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.sandbox.Workspace;
import dev.rescind.sandbox.keycloak.Realm;
import dev.rescind.sandbox.keycloak.Services;
import dev.rescind.sandbox.keycloak.Site;
import dev.rescind.sandbox.keycloak.Tokens;
import dev.rescind.sandbox.keycloak.Trials;
import dev.rescind.sandbox.keycloak.User;
import dev.rescind.sandbox.keycloak.Way;
import dev.rescind.sandbox.keycloak.Ways;
import dev.rescind.system.Administration;
import dev.rescind.system.FixtureFile;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tools;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** All that needs the real Keycloak, which is slow to start. Its one restart also turns the two settings off. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class KeycloakTest {
    private static final int RESTART = Order.DEFAULT + 1;
    private static final Duration LIMIT = Duration.ofSeconds(20);

    private static Workspace workspace;
    private static OutboxFixture released;
    private static Site site;
    private static Services services;
    private static Trials trials;

    @BeforeAll
    static void start() throws Exception {
        Tools.requireFullProfile("The test against Keycloak");
        var options = new HashMap<>(StandardSignals.OPTIONS);
        options.put(Site.OPTION + "password-reset", "true");
        options.put(Site.OPTION + "removed-role", "true");
        workspace = Workspace.temporary("keycloak");
        released = new FixtureFile("keycloak-outbox-0.2.0")
                .read(OutboxFixture.class)
                .restoreIn(workspace);
        site = new Site(SharedStack.get(), workspace, options, line -> {});
        services = site.services();
        trials = new Trials(site);
    }

    @AfterAll
    static void stop() {
        if (site != null) {
            site.close();
        }
        if (workspace != null) {
            workspace.close();
        }
    }

    static Stream<Way> ways() {
        assertThat(Ways.ALL).hasSize(14);
        return Stream.of(Ways.ALL, FurtherWays.ALL, OptionalWays.ALL).flatMap(List::stream);
    }

    /** Keycloak has started on the listener's tables as a release left them. */
    @Test
    @Order(1)
    void entriesThatAReleaseLeftAreDelivered() {
        List<String> expected = released.revocations();

        assertThat(OutboxFixture.logged(site, released.capturedAt(), expected.size()))
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    @ParameterizedTest
    @MethodSource("ways")
    void endsInA401FromBothServicesAndSparesOthers(Way way) {
        trials.run(way);
    }

    @Test
    void failedRequestsAndHarmlessChangesEndNothing() {
        Realm shop = site.shop();
        User user = shop.addUser();
        Tokens tokens = user.logIn();
        String unsigned = tokens.refresh().replaceFirst("[^.]+$", "AAAA");

        for (Map.Entry<String, String> attempt :
                Map.of(APP, unsigned, OTHER_APP, tokens.refresh()).entrySet()) {
            String client = attempt.getKey();
            String token = attempt.getValue();
            shop.post("token", client, Map.of("grant_type", "refresh_token", "refresh_token", token))
                    .expect(400);
            shop.post("logout", client, Map.of("refresh_token", token)).expect(400);
            assertThat(shop.post("revoke", client, Map.of("token", token)).body())
                    .contains("error");
        }
        String guessedCode = "guess." + tokens.session() + ".guess";
        shop.post("token", APP, Map.of("grant_type", "authorization_code", "code", guessedCode))
                .expect(400);
        assertThat(user.tryPassword(APP, "openid", "wrong").body()).contains("invalid_grant");
        shop.admin("PUT", user.path(), Map.of("enabled", true, "firstName", "Other"));
        shop.admin("PUT", user.path() + shop.add("/groups", Map.of("name", "joined")));
        shop.admin("PUT", "", Map.of("displayName", "Shop"));

        awaitAllDelivered(shop);
        services.requireAccepted(List.of(tokens));
    }

    @Test
    void tokenOfARequestThatWasUnderWayIsRefusedToo() throws Exception {
        services.awaitRefused(List.of(OvertakenRequest.tokenOfADisabledClient(site.shop())));
    }

    @Test
    void realmWithoutTheListenerIsHeardThroughTheStandardSignals() {
        Realm realm = site.addUnservedRealm();
        var signals = new StandardSignals(realm, site.stack().issuer() + "/issuers/" + Site.UNSERVED);
        User user = realm.addUser();
        Tokens unheard = user.logIn();
        Tokens byBackChannel = user.logIn(signals.clientWithBackChannelLogout(), "openid");
        Tokens byEvent = user.logIn();
        Tokens withAllOthers = user.logIn();

        realm.logOut(unheard);
        realm.logOut(byBackChannel);
        services.awaitRefused(List.of(byBackChannel));
        services.requireAccepted(List.of(unheard, byEvent));

        signals.pushSecurityEvents();
        realm.logOut(byEvent);
        services.awaitRefused(List.of(byEvent));
        services.requireAccepted(List.of(withAllOthers));

        realm.admin("POST", user.path() + "/logout");
        services.awaitRefused(List.of(withAllOthers));
        Trials.awaitNextSecond();
        services.requireAccepted(List.of(user.logIn()));
        awaitLink(Site.UNSERVED, "none");
    }

    @Test
    void logoutInKeycloakEndsASessionOfRescindsOwn() {
        ProviderLogin.assertLogoutInKeycloakEndsRescindsSession(site.stack(), site.keycloak());
    }

    @Test
    void keycloakThatHangsIsNotTakenForSilence() {
        Tokens tokens = site.partners().addUser().logIn();
        shortenHeartbeats(Site.PARTNERS);
        change(Site.PARTNERS, Map.of("require_heartbeat", true));
        services.await(tokens, 200);
        site.keycloak().freeze();
        try {
            awaitLink(Site.PARTNERS, "silent");
            services.await(tokens, 503);
            assertThat(Services.whoami(services.spring(), tokens).body()).contains("issuer_silent");
            site.keycloak().thaw();
            services.await(tokens, 200);
        } finally {
            site.keycloak().thaw();
            change(Site.PARTNERS, Map.of("heartbeat_timeout", 30, "require_heartbeat", false));
            services.await(tokens, 200);
        }
    }

    @Test
    @Order(RESTART)
    void logoutOutlivesRescindDownAndKeycloakKilled() {
        site.changeOptions(Map.of());
        trials.outage(line -> {});
    }

    @Test
    @Order(RESTART + 1)
    void passwordResetAndRemovedRoleEndNothingByDefault() {
        for (Way way : List.of(OptionalWays.PASSWORD_RESET, OptionalWays.REMOVED_ROLE)) {
            Way.Scene scene = way.setUp().apply(site.shop().addUser());
            scene.ending().run();
            awaitAllDelivered(site.shop());
            services.requireAccepted(scene.ended());
        }
    }

    @Test
    @Order(RESTART + 2)
    void entryThatRescindRefusesStopsTheHeartbeatsButNoOtherEntry() {
        shortenHeartbeats(Site.SHOP);
        // Keycloak imports a user whose id is one wide space, and Rescind finds that blank.
        site.shop()
                .admin("POST", "/partialImport", Map.of("users", List.of(Map.of("id", "\u2003", "username", "blank"))));
        site.shop().admin("DELETE", "/users/%E2%80%83");

        awaitLink(Site.SHOP, "silent");
        awaitAllDelivered(site.shop());
        assertThat(Administration.issuer(Site.SHOP).text("link")).isEqualTo("silent");
        assertThat(site.keycloak().process().log()).contains("Rescind refuses the revocation", "user is blank");
    }

    @Test
    @Order(RESTART + 3)
    void deletedRealmEndsItsTokensAndItsHeartbeats() {
        Tokens tokens = site.partners().addUser().logIn();
        shortenHeartbeats(Site.PARTNERS);
        services.await(tokens, 200);

        site.partners().admin("DELETE", "");

        services.awaitRefused(List.of(tokens));
        awaitLink(Site.PARTNERS, "silent");
    }

    /** Entries go out in order, so once a new logout has arrived, all before it have. */
    private static void awaitAllDelivered(Realm realm) {
        Tokens marker = realm.addUser().logIn();
        realm.logOut(marker);
        services.awaitRefused(List.of(marker));
    }

    private static void change(String issuer, Map<String, ?> members) {
        Administration.call("PATCH", "/admin/issuers/" + issuer, members).expect(200);
    }

    /** The last heartbeat still counts for the old timeout, so this waits for another. */
    private static void shortenHeartbeats(String issuer) {
        awaitLink(issuer, "alive");
        change(issuer, Map.of("heartbeat_timeout", 3));
        String last = Administration.issuer(issuer).text("last_heartbeat_at");
        await().atMost(LIMIT)
                .until(() -> Administration.issuer(issuer).text("last_heartbeat_at"), time -> !time.equals(last));
    }

    private static void awaitLink(String issuer, String state) {
        await().atMost(LIMIT).until(() -> Administration.issuer(issuer).text("link"), state::equals);
    }
}
