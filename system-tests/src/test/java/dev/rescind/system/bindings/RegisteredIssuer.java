package dev.rescind.system.bindings;

import dev.rescind.sandbox.Response;
import dev.rescind.system.Tokens;
import dev.rescind.system.issuers.OtherIssuer;
import java.util.HashMap;
import java.util.Map;

/** Another issuer, whose hooks call the revocation route. */
record RegisteredIssuer(OtherIssuer other) implements Issuer {
    @Override
    public String logIn() {
        return other.token();
    }

    /** Dated to the next second, since a cut-off refuses a tie. */
    @Override
    public String logInAgain(String token) {
        return other.token("sub", claim(token, "sub"), "iat", OtherIssuer.now() + 1);
    }

    @Override
    public String sign(String type, Map<String, ?> claims) {
        Map<String, Object> exact = new HashMap<>(claims);
        exact.putIfAbsent("iat", null);
        exact.putIfAbsent("jti", null);
        return other.sign(type, exact);
    }

    /** With the audience of an access token, as when one id names both the client and its API. */
    @Override
    public String idToken() {
        return other.token("nonce", "n-1", "at_hash", "aGFzaA");
    }

    @Override
    public String rolesClaim() {
        return "roles";
    }

    @Override
    public Response endSession(String token) {
        return revoke(Map.of("session", claim(token, "sid")));
    }

    @Override
    public Response endUser(String token) {
        return revoke(Map.of("user", claim(token, "sub")));
    }

    Response revoke(Map<String, ?> what) {
        return other.asAdmin("POST", "/issuers/" + other.id() + "/revocations?wait=enforced", what);
    }

    private static String claim(String token, String name) {
        return Tokens.claims(token).path(name).asText();
    }

    @Override
    public String toString() {
        return "another issuer's tokens";
    }
}
