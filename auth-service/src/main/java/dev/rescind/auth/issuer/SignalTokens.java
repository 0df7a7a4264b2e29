package dev.rescind.auth.issuer;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.auth.http.ApiException;
import dev.rescind.common.shared.Json;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;

/** Checks what a logout token and a security event token have in common. */
@Singleton
final class SignalTokens {
    /** Nobody has dated anything in seconds past the year 5000, or in milliseconds before 1973. */
    private static final long MILLISECONDS_FROM = 100_000_000_000L;

    private final IssuerVerifiers verifiers;
    private final long leeway;

    SignalTokens(IssuerVerifiers verifiers, ConsumerSettings settings) {
        this.verifiers = verifiers;
        this.leeway = settings.clockLeeway().toSeconds();
    }

    /** RFC 8417 asks for seconds, and Okta sends milliseconds. 0 if it is no number. */
    static long second(JsonNode time) {
        long value = time.isNumber() ? (long) time.asDouble() : 0;
        return value >= MILLISECONDS_FROM ? value / 1000 : value;
    }

    /** Its claims. {@code type} is the {@code typ} that it should have; older issuers send none, or {@code JWT}. */
    JsonNode verify(Issuer issuer, String raw, String type) {
        JsonNode claims = Json.MAPPER.valueToTree(
                RefusedException.join(verifiers.ofSignals(issuer).statement(raw.strip(), List.of(type, "JWT", ""))));
        // The events and the missing nonce are what tell it from an ID token, which a browser may have seen.
        if (!claims.path("events").isObject() || claims.has("nonce")) {
            throw ApiException.invalid("The token needs the claim events, and must have no nonce.");
        }
        IssuerRevoker.requirePast("iat", second(claims.path("iat")));
        if (claims.has("exp")
                && second(claims.path("exp")) + leeway < Instant.now().getEpochSecond()) {
            throw Refusal.TOKEN_EXPIRED.exception();
        }
        String audience = issuer.record().signals().audience();
        JsonNode named = claims.path("aud");
        if (audience != null && !(named.isArray() ? Json.strings(named) : List.of(named.asText())).contains(audience)) {
            throw Refusal.TOKEN_WRONG_AUDIENCE.exception();
        }
        return claims;
    }

    /** The empty string unless it is a text or a number. */
    static String text(JsonNode value) {
        return value.isTextual() || value.isIntegralNumber() ? value.asText().strip() : "";
    }
}
