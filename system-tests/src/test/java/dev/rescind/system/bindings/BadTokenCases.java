package dev.rescind.system.bindings;

import dev.rescind.sandbox.Http;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Each token is wrong in one way only, and is refused by that name. */
abstract class BadTokenCases {
    private final Supplier<Http.Request> route;
    private final Issuer issuer;
    private final Variants token;

    BadTokenCases(Supplier<Http.Request> route, Issuer issuer) {
        this.route = route;
        this.issuer = issuer;
        this.token = new Variants(issuer, issuer.logIn());
    }

    @Test
    void variantWithNothingWrongIsAccepted() {
        Expect.success(route.get().bearer(token.with("padding", "x")).send());
    }

    @Test
    void wrongClaimIsRefused() {
        long now = Instant.now().getEpochSecond();

        assertRefused(token.with("exp", now - 60), "token_expired");
        assertRefused(token.with("nbf", now + 120), "token_not_yet_valid");
        assertRefused(token.with("iss", "https://elsewhere.example"), "token_wrong_issuer");
        assertRefused(token.with("aud", "billing"), "token_wrong_audience");
        assertRefused(token.with("padding", "x".repeat(9000)), "token_too_large");
        assertRefused(token.without("exp"), "token_malformed");
    }

    @Test
    void tokenThatCouldEscapeARevocationIsRefused() {
        if (issuer instanceof OwnIssuer) {
            List.of("jti", "sid", "sub").forEach(claim -> assertRefused(token.without(claim), "token_malformed"));
        } else {
            List.of("iat", "sub").forEach(claim -> assertRefused(token.without(claim), "token_not_revocable"));
            assertRefused(token.with("exp", Instant.now().getEpochSecond() + 86_400), "token_lifetime_too_long");
        }
    }

    @Test
    void wrongSignatureIsRefused() {
        assertRefused(token.unsigned(), "token_wrong_algorithm");
        assertRefused(token.withHeader("alg", "HS256"), "token_wrong_algorithm");
        assertRefused(token.withHeader("kid", "unheard-of"), "token_unknown_key");
        assertRefused(token.withTheSignatureOfAnother(), "token_bad_signature");
    }

    @Test
    void idTokenOrAnyOtherTypeIsNoAccessToken() {
        assertRefused(issuer.idToken(), "token_wrong_type");
        assertRefused(token.ofType(issuer instanceof OwnIssuer ? "JWT" : "logout+jwt"), "token_wrong_type");
    }

    @Test
    void whatIsNoTokenIsMalformed() {
        for (String text : List.of("", "x", "a.b.c", "....", "two words", token.good() + "=")) {
            assertRefused(text, "token_malformed");
        }
    }

    @Test
    void requestWithoutATokenIsChallenged() {
        Expect.refusal(route.get().send(), 401, "token_missing");
    }

    private void assertRefused(String bad, String code) {
        Expect.refusal(route.get().bearer(bad).send(), 401, code);
    }
}
