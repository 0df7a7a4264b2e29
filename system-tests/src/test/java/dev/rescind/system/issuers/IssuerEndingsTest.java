package dev.rescind.system.issuers;

import static dev.rescind.system.issuers.OtherIssuer.now;
import static dev.rescind.system.issuers.TrustingGateway.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.messaging.Client;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each way to revoke at another issuer, against the token itself and all that was exchanged for it. */
@ExtendWith(TrustingGateway.class)
class IssuerEndingsTest {
    private static final String TOPIC = "issuer-endings";
    private static final String REVOKED = "401 token_revoked";

    private static final Stack STACK = SharedStack.get();
    private static OtherIssuer issuer;
    private static OtherIssuer neighbour;
    private static Client actor;

    private final String user = "auth0|" + UUID.randomUUID();
    private final String session = UUID.randomUUID().toString();
    private final String client = UUID.randomUUID().toString();

    /** The orders service trusts no other issuer, so it knows what is derived by ids alone, as the first release does. */
    private record Family(String token, String exchanged, String context, String chained) {
        static Family of(String token) {
            String context = actor.contextFor(token, TOPIC);
            return new Family(token, actor.tokenFor(token, "api"), context, actor.tokenFor(context, "api"));
        }

        void assertLives(boolean expected) {
            assertThat(outcome(token)).isEqualTo(expected ? "200" : REVOKED);
            assertThat(Tokens.status(STACK.orders(0), exchanged))
                    .as("exchanged")
                    .isEqualTo(expected ? 200 : 401);
            assertThat(Tokens.status(STACK.orders(1), chained))
                    .as("from a context")
                    .isEqualTo(expected ? 200 : 401);
            for (String subject : List.of(token, context)) {
                assertThat(Client.outcome(actor.tryContext(subject, TOPIC)))
                        .isEqualTo(expected ? "200" : "400 invalid_request token_revoked");
            }
        }
    }

    @BeforeAll
    static void register() {
        issuer = TrustingGateway.first().register(Map.of());
        neighbour = TrustingGateway.second().register(Map.of());
        actor = Client.register(
                STACK, Map.of("audiences", List.of("api"), "produces", List.of(TOPIC), "consumes", List.of(TOPIC)));
    }

    @AfterAll
    static void delete() {
        issuer.close();
        neighbour.close();
    }

    private Family login(String ofUser, String ofSession, String ofClient, long at) {
        return Family.of(issuer.token("sub", ofUser, "sid", ofSession, "client_id", ofClient, "iat", at));
    }

    @ParameterizedTest
    @CsvSource({
        // what is named, and whether these end too: the session's next token, its other client, the user's other
        // session, the client's other user
        "token, false, false, false, false",
        "session, true, true, false, false",
        "session client, true, false, false, false",
        "user, true, true, true, false",
        "client, true, false, true, true"
    })
    void revocationEndsWhatItNamesAndNoMore(
            String named, boolean nextToken, boolean otherClient, boolean otherSession, boolean otherUser) {
        long at = now();
        Family victim = login(user, session, client, at);
        String jti = Tokens.claims(victim.token()).path("jti").asText();
        Map<Family, Boolean> others = Map.of(
                login(user, session, client, at), nextToken,
                login(user, session, "other", at), otherClient,
                login(user, "other-" + session, client, at), otherSession,
                login("other-" + user, "third-" + session, client, at), otherUser,
                Family.of(neighbour.token("jti", jti, "sub", user, "sid", session, "client_id", client)), false);
        Map<String, Object> what =
                new HashMap<>(Map.of("token", jti, "session", session, "user", user, "client", client));
        what.keySet().retainAll(List.of(named.split(" ")));
        victim.assertLives(true);

        issuer.revoke(what);

        victim.assertLives(false);
        others.forEach((family, ends) -> family.assertLives(!ends));
        // A session's id stays revoked. Everything else spares a later token.
        assertThat(outcome(issuer.token("sub", user, "sid", session, "client_id", client, "iat", now() + 1)))
                .isEqualTo(named.equals("session") ? REVOKED : "200");
    }

    @Test
    void lateCutOffRefusesATieAndSparesWhatWasExchangedForALaterLogin() {
        long at = now() - 20;
        Family tie = login(user, session, client, at);
        Family later = login(user, session, client, at + 1);

        issuer.revoke(Map.of("session", session, "at", at));
        issuer.revoke(Map.of("user", user, "at", at));

        tie.assertLives(false);
        later.assertLives(true);
        issuer.revoke(Map.of("user", user));
        later.assertLives(false);
    }

    @Test
    void tokenWithNoIdIsRevokedBySendingItWhole() {
        Family victim = Family.of(issuer.token("jti", null, "sid", null, "sub", user));
        Family other = Family.of(issuer.token("jti", null, "sid", null, "sub", user));

        issuer.revoke(Map.of("token", "Bearer " + victim.token(), "at", 1000));

        victim.assertLives(false);
        other.assertLives(true);
    }

    @Test
    void cutOffOfEverythingReachesTokensOfManyDifferentSecondsWithFewIds() {
        try (OtherIssuer busy = new OtherIssuer(STACK, "busy").register(Map.of())) {
            long start = now();
            List<String> exchanged = LongStream.range(0, 530)
                    .mapToObj(age -> actor.tokenFor(
                            busy.token("iat", start - age, "sub", user, "sid", null, "client_id", null), "api"))
                    .toList();
            Family bystander = login(user, session, client, start);
            assertThat(exchanged.stream()
                            .map(token -> Tokens.claims(token).path("sid"))
                            .distinct()
                            .count())
                    .isBetween(500L, 510L);

            busy.revoke(Map.of("all", true));

            assertThat(exchanged).allMatch(token -> Tokens.status(STACK.orders(0), token) == 401);
            assertThat(Tokens.status(STACK.orders(0), actor.tokenFor(busy.token("iat", now() + 1), "api")))
                    .isEqualTo(200);
            bystander.assertLives(true);
        }
    }

    @Test
    void deletingTheIssuerEndsWhatWasExchangedAndRegisteringAgainBringsNothingBack() {
        try (OtherIssuer gone = new OtherIssuer(STACK, "gone").register(Map.of())) {
            String token = gone.token();
            String exchanged = actor.tokenFor(token, "api");

            assertThat(gone.asAdmin("DELETE", "/admin/issuers/gone?wait=enforced", Map.of())
                            .text("state"))
                    .isEqualTo("enforced");

            assertThat(Tokens.status(STACK.orders(0), exchanged)).isEqualTo(401);
            assertThat(actor.exchange(gone.token("iat", now() + 1), "api").status())
                    .isEqualTo(400);
            gone.register(Map.of());
            assertThat(Client.outcome(actor.exchange(token, "api"))).isEqualTo("400 invalid_request token_revoked");
        }
    }

    @Test
    void exchangedTokenNamesItsOriginAndTakesNoClaimThatMeansSomethingHere() {
        String token = issuer.token(
                "sub",
                user,
                "tenant",
                "acme",
                "first_party",
                true,
                "for_assertion",
                true,
                "depends_on",
                "x",
                "act",
                Map.of("sub", "x"),
                "realm_access",
                Map.of("roles", List.of("boss")));

        String exchanged = actor.tokenFor(token, "api");
        JsonNode claims = Tokens.claims(exchanged);
        assertThat(TrustingGateway.check(exchanged).header("X-Auth-Issuer")).contains(issuer.url());

        assertThat(claims.path("sub").asText()).isEqualTo(user);
        assertThat(claims.path("origin_issuer").asText()).isEqualTo(issuer.url());
        assertThat(claims.path("tenant").asText()).isEqualTo("acme");
        assertThat(claims.path("act").has("act")).isFalse();
        assertThat(claims.fieldNames()).toIterable().doesNotContain("first_party", "for_assertion", "realm_access");
    }

    @Test
    void issuerCannotPoseAsAnAccountOrAClientOfRescind() {
        for (String subject : List.of(Account.signUp(STACK).id(), actor.id())) {
            assertThat(Client.outcome(actor.exchange(issuer.token("sub", subject), "api")))
                    .isEqualTo("400 invalid_request forbidden");
        }
    }

    @Test
    void neitherItsAdminNorWhatIsExchangedForThatOpensTheAuthService() {
        String token = issuer.token("roles", List.of("admin"), "scope", "openid revoke:first global_token_revocation");
        String exchanged = actor.tokenFor(token, "api");
        for (String route : List.of(
                "GET /me",
                "GET /admin/users",
                "GET /oauth/userinfo",
                "POST /oauth/global-token-revocation",
                "POST /issuers/first/heartbeat",
                "GET /tokens/revocation/list")) {
            String[] parts = route.split(" ");
            assertThat(STACK.auth()
                            .http()
                            .request(parts[0], parts[1])
                            .bearer(token)
                            .send()
                            .status())
                    .as(route)
                    .isEqualTo(401);
            assertThat(STACK.auth()
                            .http()
                            .request(parts[0], parts[1])
                            .bearer(exchanged)
                            .send()
                            .status())
                    .as(route)
                    .isEqualTo(403);
        }
    }
}
