package dev.rescind.system.bindings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.system.DpopKey;
import dev.rescind.system.Tokens;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Tokens that are bound to a key (RFC 9449). */
abstract class DpopCases {

    private final Binding binding;
    private final Issuer issuer;
    private final DpopKey key = new DpopKey();
    private final String plain;
    private final String token;

    DpopCases(Binding binding, Issuer issuer) {
        this.binding = binding;
        this.issuer = issuer;
        this.plain = issuer.logIn();
        this.token = new Variants(issuer, plain).with("cnf", Map.of("jkt", key.thumbprint()));
    }

    @Test
    void proofIsGoodOnce() {
        Http.Request request = signed(binding.forCallers(), token);

        assertThat(Binding.subject(request.send()))
                .isEqualTo(Tokens.claims(token).path("sub").asText());
        assertRefused(request, "dpop_replayed", "invalid_dpop_proof");
        Expect.success(signed(binding.forCallers(), token).send());
    }

    @Test
    void tokenIsOfNoUseWithoutItsKey() {
        String route = binding.forCallers();
        for (Http.Request request : List.of(
                binding.request(route).bearer(token),
                binding.request(route).bearer(token).header("DPoP", proof(key, route, token, 0)),
                binding.request(route).header("Cookie", "rescind_access=" + token))) {
            Response answer = request.send().expect(401);
            assertThat(answer.text("code")).isEqualTo("token_bound");
            assertThat(answer.header("WWW-Authenticate").orElse(""))
                    .matches("Bearer error=\"invalid_token\".*, DPoP algs=.*");
        }
        assertRefused(unsigned(route, token), "dpop_missing", "invalid_dpop_proof");
        assertRefused(withProof(proof(new DpopKey(), route, token, 0)), "dpop_wrong_key", "invalid_token");
        Expect.success(unsigned(binding.forAnyone(), token).send());
    }

    @Test
    void proofIsForOneMethodUrlTokenAndTime() {
        String route = binding.forCallers();
        Map.of(
                        "dpop_wrong_method", proof(key, route.replace("GET", "PUT"), token, 0),
                        "dpop_wrong_url", proof(key, route + "/other", token, 0),
                        "dpop_wrong_token", proof(key, route, plain, 0),
                        "dpop_expired", proof(key, route, token, 120),
                        "dpop_malformed", token)
                .forEach((code, proof) -> assertRefused(withProof(proof), code, "invalid_dpop_proof"));
        assertRefused(
                withProof(key.proof("GET", "https://elsewhere.example" + route.substring(4), token, Instant.now())),
                "dpop_wrong_url",
                "invalid_dpop_proof");
    }

    @Test
    void onlyABoundTokenCountsAsOne() {
        assertRefused(signed(binding.forCallers(), plain), "token_not_bound", "invalid_token");
    }

    @Test
    void rolesAndRevocationHoldAsForAnyToken() {
        assertThat(signed(binding.forAdmins(), token).send().expect(403).text("code"))
                .isEqualTo("forbidden");

        Expect.enforced(issuer.endSession(plain));

        assertRefused(signed(binding.forCallers(), token), "token_revoked", "invalid_token");
    }

    @Test
    void onlyItsHolderRevokesIt() {
        assertThat(binding.call(Binding.REVOKE, token).expect(401).text("code")).isEqualTo("token_bound");

        Expect.success(signed(Binding.REVOKE, token).send());

        assertRefused(signed(binding.forCallers(), token), "token_revoked", "invalid_token");
    }

    private Http.Request withProof(String proof) {
        return unsigned(binding.forCallers(), token).header("DPoP", proof);
    }

    private Http.Request signed(String route, String sent) {
        return unsigned(route, sent).header("DPoP", proof(key, route, sent, 0));
    }

    /** The gateway must be told the path, as by a proxy. */
    private Http.Request unsigned(String route, String sent) {
        Http.Request request = binding.request(route).header("Authorization", "DPoP " + sent);
        return route.contains("/check") ? request.header("X-Forwarded-Uri", "/check") : request;
    }

    private String proof(DpopKey signer, String route, String sent, int secondsAgo) {
        String[] parts = route.split(" ");
        return signer.proof(
                parts[0],
                binding.service().url() + parts[1],
                sent,
                Instant.now().minusSeconds(secondsAgo));
    }

    private static void assertRefused(Http.Request request, String code, String error) {
        Response answer = request.send().expect(401);
        assertThat(answer.text("code")).isEqualTo(code);
        assertThat(answer.headers().allValues("WWW-Authenticate"))
                .singleElement()
                .asString()
                .startsWith("DPoP error=\"" + error + "\"")
                .contains("algs=\"");
    }
}
