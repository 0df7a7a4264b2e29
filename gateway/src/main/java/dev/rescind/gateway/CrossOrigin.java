package dev.rescind.gateway;

import dev.rescind.consumer.shared.http.Problem;
import dev.rescind.core.shared.http.ForwardedRequest;
import dev.rescind.core.shared.http.OriginRule;
import dev.rescind.core.shared.http.RequestHead;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.stream.Stream;

/** What pages of the issuer's origin and the allowed ones need of the gateway. The back end does the rest of CORS. */
@Singleton
final class CrossOrigin {

    private final OriginRule origins;

    CrossOrigin(OriginRule origins) {
        this.origins = origins;
    }

    /** A browser sends no token with a preflight. Anyone can imitate one, so it must not stand for another method. */
    boolean isPreflight(RequestHead question) {
        return new ForwardedRequest(question).surelyHasMethod("OPTIONS")
                && question.header("Access-Control-Request-Method") != null
                && trustedOrigin(question).isPresent()
                && !OriginRule.opensSocket(question)
                && Stream.of("X-HTTP-Method-Override", "X-HTTP-Method", "X-Method-Override")
                        .allMatch(name -> question.header(name) == null);
    }

    /** Without these headers a page sees a network error, and not the 401 at which it should refresh its token. */
    Problem readable(Problem refusal, RequestHead question) {
        return trustedOrigin(question)
                .map(origin -> refusal.with("Access-Control-Allow-Origin", origin)
                        .with("Access-Control-Allow-Credentials", "true")
                        .with("Access-Control-Expose-Headers", "Retry-After, WWW-Authenticate"))
                .orElse(refusal);
    }

    private Optional<String> trustedOrigin(RequestHead question) {
        return Optional.ofNullable(question.header("Origin")).filter(origins::trusts);
    }
}
