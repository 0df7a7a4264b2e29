package dev.rescind.system.model;

import dev.rescind.sandbox.Http;
import dev.rescind.system.DpopKey;
import dev.rescind.system.Tokens;

/** Sends a token as its rightful holder would. Every client of the model that uses DPoP has this one key. */
final class Holder {

    static final DpopKey KEY = new DpopKey();

    private Holder() {}

    static boolean isBound(String secret) {
        return secret.matches("eyJ[\\w-]*\\.eyJ[\\w-]*\\.[\\w-]+")
                && Tokens.claims(secret).path("cnf").has("jkt");
    }

    static Http.Request with(String secret, Http.Request request) {
        return isBound(secret) ? KEY.sign(request, secret) : request.bearer(secret);
    }
}
