package dev.rescind.auth.oauth;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Text;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.TokenVerifier;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.core.shared.view.RevokedIds;
import jakarta.inject.Singleton;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.jose4j.jwt.consumer.JwtConsumerBuilder;

/** Verifies what this issuer signed, for any audience. */
@Singleton
public final class OwnTokens {
    private final TokenVerifier accessTokens;
    private final TokenVerifier contexts;
    private final TokenVerifier idTokens;

    OwnTokens(CheckedSettings checked, ConsumerSettings settings, IssuerKeys keys, RevokedIds view) {
        accessTokens = new TokenVerifier(
                Protocol.ACCESS_TOKEN_TYPE,
                checked.issuer(),
                audience -> true,
                keys,
                view,
                settings.tokenCacheSize() / 2);
        idTokens = new TokenVerifier(UserGrants.ID_TOKEN_TYPE, checked.issuer(), client -> true, keys, view, 0);
        contexts = new TokenVerifier(Protocol.CONTEXT_TYPE, checked.issuer(), topic -> true, keys, view, 0);
    }

    public VerifiedToken accessToken(String raw) {
        return accessTokens.verifyBlocking(raw.strip());
    }

    CompletableFuture<VerifiedToken> accessTokenAsync(String raw) {
        return accessTokens.verify(raw.strip());
    }

    /** Expired ones too, which is what a hint usually is. */
    Optional<VerifiedToken> idTokenHint(Member<String> hint) {
        try {
            return hint.optional().map(raw -> idTokens.verifyBlocking(raw.strip()));
        } catch (RefusedException.Denied e) {
            // Its key may have been retired since, which is no fault of the client's.
            if (e.refusal() == Refusal.TOKEN_UNKNOWN_KEY || e.refusal() == Refusal.TOKEN_REVOKED) {
                return Optional.empty();
            }
            throw ApiException.invalid("id_token_hint is not an ID token of this issuer.");
        }
    }

    /** Empty without a hint. One whose key has been retired is taken at its word, since it can only restrict. */
    String hintedSubject(Member<String> hint) {
        Optional<VerifiedToken> verified = idTokenHint(hint);
        if (verified.isPresent() || hint.optional().isEmpty()) {
            return verified.map(VerifiedToken::subject).orElse("");
        }
        try {
            String subject = new JwtConsumerBuilder()
                    .setSkipAllValidators()
                    .setSkipSignatureVerification()
                    .build()
                    .processToClaims(hint.required().strip())
                    .getClaimValueAsString("sub");
            return Text.line(Objects.toString(subject, "none"), 64);
        } catch (InvalidJwtException e) {
            throw ApiException.invalid("id_token_hint is not an ID token of this issuer.");
        }
    }

    VerifiedToken context(String raw) {
        return contexts.verifyBlocking(raw.strip());
    }

    /** The claims exactly as they were signed. */
    static ObjectNode payload(VerifiedToken token) {
        return Json.read(
                new String(Base64.getUrlDecoder().decode(token.raw().split("\\.", -1)[1]), UTF_8), ObjectNode.class);
    }
}
