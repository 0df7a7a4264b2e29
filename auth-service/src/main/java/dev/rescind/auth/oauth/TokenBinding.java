package dev.rescind.auth.oauth;

import dev.rescind.auth.client.Client;
import dev.rescind.auth.client.Dpop;
import dev.rescind.auth.http.ApiException;
import dev.rescind.consumer.shared.http.Presentations;
import dev.rescind.core.shared.token.Admission;
import dev.rescind.core.shared.token.Presentation;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

/** Finds the key to which the tokens of one answer are bound (RFC 9449 section 5). */
@Singleton
final class TokenBinding {

    private final Admission admission;
    private final Presentations presentations;

    TokenBinding(Admission admission, Presentations presentations) {
        this.admission = admission;
        this.presentations = presentations;
    }

    /** Its thumbprint, or the empty string for none. Some libraries always send a proof, so "off" ignores it. */
    String key(Client client, RoutingContext http) {
        Presentation request = presentations.of(http);
        if (client.dpop() == Dpop.OFF
                || (client.dpop() == Dpop.OPTIONAL && request.proofs().isEmpty())) {
            return "";
        }
        try {
            return admission.proofs().keyShownIn(request);
        } catch (RefusedException.Denied e) {
            String detail = e.refusal() == Refusal.DPOP_WRONG_URL
                    ? "The DPoP proof's htu is not the token_endpoint of the discovery document."
                    : e.refusal().detail();
            throw new ApiException(400, e.refusal().code(), detail);
        }
    }

    /** For a code or a refresh token. Call it before that is spent, so that a thief cannot end the grant. */
    static void requireKey(String boundTo, TokenRequest request, String what) {
        if (!boundTo.isEmpty() && !boundTo.equals(request.key())) {
            throw UserGrants.invalidGrant("The " + what + " is bound to a key, and needs a DPoP proof by that key.");
        }
    }
}
