package dev.rescind.core.shared.issuer;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.common.shared.Json;
import dev.rescind.core.fixture.Draft;
import dev.rescind.core.fixture.TrustingEngine;
import dev.rescind.core.shared.token.VerifiedToken;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each preset on tokens of the shape that its issuer documents. The claims here are laid over iss, iat and exp. */
class PresetsTest {
    private static final Map<String, String> ACCESS_TOKENS = Map.of(
            "keycloak", """
                {"typ":"Bearer","jti":"t","sid":"s","sub":"u","azp":"c","aud":["api","account"],"scope":"read write","nonce":"before-24",
                 "realm_access":{"roles":["clerk"]},"resource_access":{"api":{"roles":["auditor"]},"c":{"roles":["admin"]}}}""",
            "auth0", """
                {"sub":"u","azp":"c","aud":["api","https://login.example.org/userinfo"],"scope":"read write","permissions":["clerk","auditor"]}""",
            "okta", """
                {"ver":1,"jti":"t","sub":"ada@example.org","uid":"u","cid":"c","aud":"api","scp":["read","write"],"groups":["clerk","auditor"]}""",
            "entra", """
                {"ver":"2.0","uti":"t","sid":"s","oid":"u","tid":"x","sub":"pairwise","azp":"c","aud":"api","scp":"read write","roles":["clerk","auditor"]}""",
            "cognito", """
                {"token_use":"access","jti":"t","origin_jti":"s","sub":"u","client_id":"c","scope":"read write","cognito:groups":["clerk","auditor"]}""",
            "none", """
                {"jti":"t","sid":"s","sub":"u","client_id":"c","aud":"api","scope":"read write","roles":["clerk"],"groups":["auditor"]}""");

    private final TrustingEngine trusting = new TrustingEngine();

    PresetsTest() throws IOException {}

    @AfterEach
    void close() {
        trusting.close();
    }

    private Draft draft(String claims) {
        Draft draft = trusting.draft();
        List.of("aud", "sub", "jti", "sid", "client_id", "groups").forEach(name -> draft.claim(name, null));
        Json.read(claims, ObjectNode.class)
                .properties()
                .forEach(claim -> draft.claim(claim.getKey(), claim.getValue()));
        return draft;
    }

    @ParameterizedTest
    @CsvSource({
        "KEYCLOAK, JWT, api, t, s",
        "AUTH0, JWT, api, , ''",
        "OKTA, , api, t, ''",
        "ENTRA, JWT, api, t, s",
        "COGNITO, , c, t, s",
        "NONE, at+jwt, api, t, s"
    })
    void accessTokenIsReadAndRevokedByItsUser(Preset preset, String type, String audience, String id, String session) {
        trusting.register(preset, audience, Map.of());
        String raw =
                draft(ACCESS_TOKENS.get(preset.wireName())).header("typ", type).sign();

        VerifiedToken token = trusting.admit(raw);

        assertThat(List.of(token.subject(), token.client(), token.session())).containsExactly("u", "c", session);
        assertThat(token.id()).matches(id == null ? "[\\w-]{43}" : id);
        assertThat(token.roles()).containsExactlyInAnyOrder("clerk", "auditor");
        assertThat(token.scopes()).containsExactlyInAnyOrder("read", "write");
        trusting.cutOff(trusting.ids().user("u"), Instant.now().getEpochSecond());
        assertThat(trusting.outcome(raw)).isEqualTo("token_revoked");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        KEYCLOAK | {"typ":"ID","azp":"api","sid":"s"}
        KEYCLOAK | {"typ":"Refresh","azp":"api"}
        AUTH0    | {"sid":"s","email":"ada@example.org"}
        OKTA     | {"jti":"ID.1","amr":["pwd"],"idp":"0oa"}
        ENTRA    | {"oid":"u","tid":"x","uti":"t","roles":["clerk"]}
        COGNITO  | {"token_use":"id","origin_jti":"s"}
        NONE     | {"nonce":"n"}
        NONE     | {"at_hash":"h"}
        NONE     | {"typ":"ID"}
        NONE     | {"token_use":"id"}
        NONE     | {"events":{}}
        """)
    void idTokenIsNoAccessTokenEvenForTheRightAudience(Preset preset, String claims) {
        trusting.register(preset, "api", Map.of());
        String raw = draft(claims).claim("sub", "u").claim("aud", "api").sign();

        assertThat(trusting.outcome(raw)).isEqualTo("token_wrong_type");
        assertThat(trusting.outcome(trusting.engine().accepted().bearer(raw))).isEqualTo("token_wrong_type");
        assertThat(trusting.outcome(trusting.engine().accepted().login(raw))).isEqualTo("admitted");
    }

    @Test
    void rolesOfKeycloaksAccountConsoleAreNoRolesHere() {
        trusting.register(Preset.KEYCLOAK, "account", Map.of());
        Draft draft = draft(ACCESS_TOKENS.get("keycloak"))
                .claim("resource_access", Map.of("account", Map.of("roles", List.of("manage-account"))));

        assertThat(trusting.admit(draft.sign()).roles()).containsExactly("clerk");
    }

    @Test
    void entraLoginJustAfterACutOffIsSparedThoughItIsDatedBeforeIt() {
        trusting.register(Preset.ENTRA, "api", Map.of());
        long now = Instant.now().getEpochSecond();
        LongFunction<String> datedAt = iat -> trusting.outcome(draft(ACCESS_TOKENS.get("entra"))
                .claim("iat", iat)
                .claim("exp", iat + 3600)
                .sign());

        trusting.cutOff(trusting.ids().user("u"), now - 10);

        assertThat(datedAt.apply(now - 310)).isEqualTo("token_revoked");
        assertThat(datedAt.apply(now - 309)).isEqualTo("admitted");
        assertThat(trusting.engine().issuers().troubles()).isEmpty();
        assertThat(datedAt.apply(now - 10)).as("one that was not dated back").isEqualTo("token_revoked");
        assertThat(trusting.engine().issuers().troubles().get("corp")).contains("issued_at_offset");
    }

    @Test
    void ownPathsReachNestedClaimsAndNamesThatHoldDots() {
        trusting.register(
                Preset.NONE,
                "api",
                Map.of(
                        "token",
                        List.of("meta.id"),
                        "user",
                        List.of("missing", "account.number"),
                        "roles",
                        List.of("https://example.org/app.roles", "granted")));

        VerifiedToken token = trusting.admit(draft("""
            {"aud":"api","meta":{"id":"t"},"account":{"number":42},"https://example.org/app":{"roles":["clerk",7]},"granted":{"auditor":{}}}""").sign());

        assertThat(List.of(token.id(), token.subject())).containsExactly("t", "42");
        assertThat(token.roles()).containsExactlyInAnyOrder("clerk", "auditor");
    }
}
