package dev.rescind.core.shared.http;

import dev.rescind.common.shared.VerificationKey;
import dev.rescind.core.shared.token.Refusal;
import java.util.Map;
import java.util.Optional;

/** What an HTTP answer with a refusal carries besides its body. */
public final class RefusalHeaders {

    /** For a service that publishes no metadata. */
    public static final RefusalHeaders PLAIN = new RefusalHeaders(Optional.empty());

    private static final String ALGORITHMS = "algs=\"" + String.join(" ", VerificationKey.CLIENT_ALGORITHMS) + "\"";

    private final String pointer;

    public RefusalHeaders(Optional<ResourceMetadata> metadata) {
        // RFC 9728 section 5.1.
        pointer = metadata.map(it -> ", resource_metadata=\"" + it.url() + "\"").orElse("");
    }

    /** {@code asDpop} says that the token came under that scheme, which the challenge then takes (RFC 9449 section 7.2). */
    public Map<String, String> of(Refusal refusal, boolean asDpop) {
        if (refusal.status() == 503) {
            return Map.of("Retry-After", "1");
        }
        if (refusal.status() != 401 && refusal != Refusal.FORBIDDEN) {
            return Map.of();
        }
        String parameters = parameters(refusal) + pointer;
        if (refusal.isOfProof() || asDpop) {
            return Map.of("WWW-Authenticate", "DPoP " + parameters + ", " + ALGORITHMS);
        }
        return Map.of(
                "WWW-Authenticate",
                "Bearer " + parameters + (refusal == Refusal.TOKEN_BOUND ? ", DPoP " + ALGORITHMS : ""));
    }

    private static String parameters(Refusal refusal) {
        return switch (refusal) {
            // RFC 6750 section 3.1: a request with no token gets no error code.
            case TOKEN_MISSING -> "realm=\"rescind\"";
            case FORBIDDEN -> "error=\"insufficient_scope\"";
            default -> "error=\"" + errorOf(refusal) + "\", error_description=\"" + refusal.detail() + "\"";
        };
    }

    private static String errorOf(Refusal refusal) {
        return refusal.isInvalidProof() ? "invalid_dpop_proof" : "invalid_token";
    }
}
