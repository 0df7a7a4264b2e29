package dev.rescind.system.bindings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Http;
import dev.rescind.system.Tokens;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Who gets in with a good token, and how it may be carried. */
abstract class AccessCases {
    static final String ALLOWED_ORIGIN = "https://shop.example";

    private static final String FOREIGN_ORIGIN = "https://elsewhere.example";

    private final Binding binding;
    private final Issuer issuer;
    private final String token;
    private final Variants variants;

    AccessCases(Binding binding, Issuer issuer) {
        this.binding = binding;
        this.issuer = issuer;
        this.token = issuer.logIn();
        this.variants = new Variants(issuer, token);
    }

    @Test
    void goodTokenRunsAsItsUserUnderEachScheme() {
        for (String scheme : List.of("Bearer ", "bearer  ", "JWT ")) {
            assertRunsAs(token, binding.request(binding.forCallers()).header("Authorization", scheme + token));
        }
    }

    @Test
    void roleIsDemanded() {
        Expect.refusal(binding.request(binding.forAdmins()).send(), 401, "token_missing");
        Expect.refusal(binding.call(binding.forAdmins(), token), 403, "forbidden");
        Expect.refusal(binding.call(binding.forAdmins(), variants.with("scope", "admin")), 403, "forbidden");
        Expect.success(binding.call(binding.forAdmins(), variants.with(issuer.rolesClaim(), List.of("admin"))));
    }

    @Test
    void scopeIsDemanded() {
        String withARoleOfThatName = variants.with(issuer.rolesClaim(), List.of("reports:read", "SCOPE_reports:read"));

        for (String lacking : List.of(token, variants.with("scope", "reports:write"), withARoleOfThatName)) {
            Expect.refusal(binding.call(binding.forReaders(), lacking), 403, "forbidden");
        }
        Expect.success(binding.call(binding.forReaders(), variants.with("scope", "openid reports:read")));
    }

    @Test
    void publicRouteIgnoresABadToken() {
        Expect.enforced(issuer.endSession(token));

        Expect.success(binding.request(binding.forAnyone()).send());
        for (String bad : List.of("x", "two words", variants.withTheSignatureOfAnother(), token)) {
            Expect.success(binding.call(binding.forAnyone(), bad));
        }
    }

    @Test
    void cookieReadsFromAnyOriginAndIsFoundAmongLeftovers() {
        assertRunsAs(token, byCookie(binding.forCallers(), token).header("Origin", FOREIGN_ORIGIN));
        assertRunsAs(token, byCookie(binding.forCallers(), "stale; theme=dark; rescind_access=" + token));
    }

    @Test
    void cookieWritesOnlyFromTheOwnOrAnAllowedOrigin() {
        for (String origin : List.of(FOREIGN_ORIGIN, "null", ALLOWED_ORIGIN + ".elsewhere.example")) {
            Expect.refusal(
                    byCookie(binding.write(), token).header("Origin", origin).send(), 403, "foreign_origin");
        }
        Expect.success(binding.check(token));

        for (String origin : List.of(binding.service().url(), ALLOWED_ORIGIN)) {
            Expect.success(byCookie(binding.write(), issuer.logIn())
                    .header("Origin", origin)
                    .send());
        }
        Expect.success(binding.request(binding.write())
                .bearer(token)
                .header("Origin", FOREIGN_ORIGIN)
                .send());
    }

    @Test
    void headerWinsOverTheCookieAndTheUrlIsNotRead() {
        String other = issuer.logIn();

        assertRunsAs(other, byCookie(binding.forCallers(), token).bearer(other));
        Expect.refusal(byCookie(binding.forCallers(), token).bearer("broken").send(), 401, "token_malformed");
        Expect.refusal(
                binding.request(binding.forCallers() + "?access_token=" + token).send(), 401, "token_missing");
    }

    private Http.Request byCookie(String route, String value) {
        return binding.request(route).header("Cookie", "rescind_access=" + value);
    }

    private static void assertRunsAs(String expected, Http.Request request) {
        assertThat(Binding.subject(request.send()))
                .isEqualTo(Tokens.claims(expected).path("sub").asText());
    }
}
