package dev.rescind.spring.internal.web;

import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.core.AuthenticationException;

/** Names the reason why the application's own verifier did not accept a token. */
final class VerifierFailures {
    private static final System.Logger LOG = System.getLogger(VerifierFailures.class.getName());

    /** Spring and Nimbus give the reason only in words. These choose among 401s, so a miss opens nothing. */
    private static final List<Map.Entry<String, Refusal>> WORDS = List.of(
            Map.entry("Jwt expired", Refusal.TOKEN_EXPIRED),
            Map.entry("Jwt used before", Refusal.TOKEN_NOT_YET_VALID),
            Map.entry("Invalid signature", Refusal.TOKEN_BAD_SIGNATURE),
            Map.entry("iss claim", Refusal.TOKEN_WRONG_ISSUER),
            Map.entry("Invalid issuer", Refusal.TOKEN_WRONG_ISSUER),
            Map.entry("aud claim", Refusal.TOKEN_WRONG_AUDIENCE),
            Map.entry("at+jwt not allowed", Refusal.TOKEN_WRONG_TYPE),
            Map.entry("typ value", Refusal.TOKEN_WRONG_TYPE),
            Map.entry("Malformed", Refusal.TOKEN_MALFORMED),
            Map.entry("Invalid JWT serialization", Refusal.TOKEN_MALFORMED));

    private final AtomicReference<String> lastOutage = new AtomicReference<>("");

    RefusedException translate(Throwable failure) {
        if (RefusedException.unwrap(failure) instanceof RefusedException refused) {
            return refused;
        }
        if (failure instanceof AuthenticationException && !(failure instanceof AuthenticationServiceException)) {
            String message = String.valueOf(failure.getMessage());
            return WORDS.stream()
                    .filter(words -> message.contains(words.getKey()))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElse(Refusal.TOKEN_REJECTED)
                    .exception();
        }
        // By kind, since a message may hold what the caller sent, and anyone could then fill the log.
        String kind =
                NestedExceptionUtils.getMostSpecificCause(failure).getClass().getName();
        if (!lastOutage.getAndSet(kind).equals(kind)) {
            LOG.log(Level.WARNING, "The application's verifier failed, so its tokens get 503", failure);
        }
        return Refusal.KEYS_UNAVAILABLE.exception();
    }
}
