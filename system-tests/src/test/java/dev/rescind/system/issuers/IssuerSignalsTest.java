package dev.rescind.system.issuers;

import static dev.rescind.system.issuers.OtherIssuer.now;
import static dev.rescind.system.issuers.TrustingGateway.outcome;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.system.SharedStack;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Back-channel logouts and security events, in the shapes that the issuers document. */
@ExtendWith(TrustingGateway.class)
class IssuerSignalsTest {
    private static final String CAEP = "https://schemas.openid.net/secevent/caep/event-type/";
    private static final String RISC = "https://schemas.openid.net/secevent/risc/event-type/";

    private final Http auth = SharedStack.get().auth().http();
    private final OtherIssuer issuer = TrustingGateway.first().register(Map.of());
    private final long issued = now() - 10;
    private final String inSession = issuer.token("sub", "ada", "sid", "s1", "jti", "t1", "iat", issued);
    private final String elsewhere = issuer.token("sub", "ada", "sid", "s2", "iat", issued);
    private final String sessionless = issuer.token("sub", "ada", "sid", null, "iat", issued);
    private final String later = issuer.token("sub", "ada", "sid", "s3", "iat", issued + 1);
    private final String bystander = issuer.token("iat", issued);

    @AfterEach
    void delete() {
        issuer.close();
    }

    private Response logOut(String token) {
        return auth.post("/issuers/first/logout?wait=enforced")
                .form(Map.of("logout_token", token))
                .send();
    }

    private Response push(String token) {
        return auth.post("/issuers/first/events")
                .header("Accept", "application/json")
                .body("application/secevent+jwt", token)
                .send();
    }

    private String logoutToken(Map<String, ?> claims) {
        Map<String, Object> all =
                new HashMap<>(Map.of("events", OtherIssuer.LOGOUT_EVENT, "aud", "any-client", "iat", issued));
        all.putAll(claims);
        return issuer.sign("logout+jwt", all);
    }

    /** Waits until every instance has what came before. */
    private void assertRevoked(String expected) {
        issuer.revoke(Map.of("token", UUID.randomUUID().toString()));
        Map<String, String> tokens = Map.of(
                "session",
                inSession,
                "elsewhere",
                elsewhere,
                "sessionless",
                sessionless,
                "later",
                later,
                "bystander",
                bystander);
        assertThat(tokens.keySet().stream()
                        .filter(name -> !outcome(tokens.get(name)).equals("200")))
                .containsExactlyInAnyOrder(expected.isEmpty() ? new String[0] : expected.split(" "));
    }

    @ParameterizedTest
    @CsvSource({"s1, ada, session sessionless", "s1, '', session", "'', ada, session elsewhere sessionless"})
    void backChannelLogoutEndsWhatItNamesUpToItsOwnTimeHoweverOftenItIsSent(String sid, String sub, String revoked) {
        String token = logoutToken(Map.of("sid", sid, "sub", sub));

        assertThat(logOut(token).expect(200).text("state")).isEqualTo("enforced");
        assertThat(logOut(token).expect(200).json().path("revoked").asInt()).isZero();

        assertRevoked(revoked);
    }

    @Test
    void logoutThatIsNotTheIssuersOrIsAnotherKindOfTokenEndsNothing() {
        try (OtherIssuer forger = TrustingGateway.second().register(Map.of())) {
            Map<String, ?> claims = Map.of("sub", "ada", "events", OtherIssuer.LOGOUT_EVENT);
            for (String bad : List.of(
                    "garbage",
                    inSession,
                    forger.sign("logout+jwt", claims),
                    forger.sign(
                            "logout+jwt",
                            Map.of("iss", issuer.url(), "sub", "ada", "events", OtherIssuer.LOGOUT_EVENT)),
                    issuer.sign("at+jwt", claims),
                    logoutToken(Map.of()),
                    logoutToken(Map.of("sub", "ada", "iss", forger.url())),
                    logoutToken(Map.of("sub", "ada", "nonce", "n")),
                    logoutToken(Map.of("sub", "ada", "events", Map.of("other", Map.of()))),
                    logoutToken(Map.of("sub", "ada", "exp", now() - 600)),
                    logoutToken(Map.of("sub", "ada", "iat", now() + 3600)))) {
                assertThat(logOut(bad).expect(400).text("error")).isEqualTo("invalid_request");
            }
        }
        assertRevoked("");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        # Keycloak, for one session and for all
        session-revoked | {'format':'complex','user':{'format':'iss_sub','sub':'ada'},'session':{'format':'opaque','id':'s1'}} | {} | session sessionless
        session-revoked | {'format':'complex','user':{'format':'iss_sub','sub':'ada'},'session':{'format':'opaque','id':'ALL'}} | {} | session elsewhere sessionless
        # Okta and Google
        session-revoked | null | {'subject':{'user':{'format':'iss_sub','sub':'ada'},'tenant':{'format':'opaque','id':'s2'}}} | session elsewhere sessionless
        account-disabled | null | {'subject':{'subject_type':'iss-sub','sub':'ada'}} | session elsewhere sessionless
        # The specifications' examples
        session-revoked | {'format':'opaque','id':'s1'} | {} | session
        token-claims-change | {'format':'jwt_id','jti':'t1'} | {} | session
        account-purged | {'format':'aliases','identifiers':[{'format':'email','email':'a@example.org'},{'format':'opaque','id':'ada'}]} | {} | session elsewhere sessionless
        credential-change | {'format':'iss_sub','sub':'ada'} | {'change_type':'update'} | session elsewhere sessionless
        credential-change | {'format':'iss_sub','sub':'ada'} | {'change_type':'create'} | ""
        account-enabled | {'format':'iss_sub','sub':'ada'} | {} | ""
        """)
    void securityEventEndsWhatItNamesUpToItsOwnTime(String type, String subject, String event, String revoked)
            throws IOException {
        ObjectMapper json = new ObjectMapper();
        ObjectNode body = (ObjectNode) json.readTree(event.replace('\'', '"'));
        // Okta's is in milliseconds.
        body.put("event_timestamp", body.has("subject") ? issued * 1000 + 999 : issued);
        Map<String, ?> claims = Map.of(
                "sub_id",
                json.readTree(subject.replace('\'', '"')),
                "events",
                Map.of((type.startsWith("account") ? RISC : CAEP) + type, body));

        assertThat(push(issuer.sign("secevent+jwt", claims)).expect(202).body()).isEmpty();

        assertRevoked(revoked);
    }

    @Test
    void refusedEventNamesItsCauseAsRfc8935Does() {
        issuer.update(Map.of("signal_audience", "rescind"));
        Map<String, ?> events = Map.of(RISC + "account-disabled", Map.of());
        try (OtherIssuer forger = TrustingGateway.second()) {
            Map.of(
                            "",
                            "invalid_request",
                            forger.sign(
                                    "secevent+jwt",
                                    Map.of("iss", issuer.url(), "aud", "rescind", "sub", "ada", "events", events)),
                            "invalid_key",
                            issuer.sign(
                                    "secevent+jwt",
                                    Map.of("iss", forger.url(), "aud", "rescind", "sub", "ada", "events", events)),
                            "invalid_issuer",
                            issuer.sign("secevent+jwt", Map.of("aud", "another", "sub", "ada", "events", events)),
                            "invalid_audience",
                            issuer.sign(
                                    "secevent+jwt",
                                    Map.of(
                                            "aud",
                                            "rescind",
                                            "sub_id",
                                            Map.of("format", "email", "email", "ada"),
                                            "events",
                                            events)),
                            "invalid_request")
                    .forEach((token, err) ->
                            assertThat(push(token).expect(400).text("err")).isEqualTo(err));
            Map<String, ?> stranger = Map.of("format", "iss_sub", "iss", forger.url(), "sub", "ada");
            push(issuer.sign("secevent+jwt", Map.of("aud", "rescind", "sub_id", stranger, "events", events)))
                    .expect(400);
        }
        assertRevoked("");
    }

    @Test
    void eventsMayBeSignedUnderAnotherNameAsOktasAre() {
        try (OtherIssuer org = TrustingGateway.second()) {
            issuer.update(Map.of("signal_issuer", org.url()));

            push(org.sign(
                            "secevent+jwt",
                            Map.of("sub", "ada", "toe", issued, "events", Map.of(RISC + "account-disabled", Map.of()))))
                    .expect(202);

            assertRevoked("session elsewhere sessionless");
            assertThat(outcome(org.token("iss", issuer.url())))
                    .as("those keys sign no access token")
                    .isEqualTo("401 token_bad_signature");
        }
    }
}
