package dev.rescind.core.shared.exchange;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.shared.Protocol;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jose4j.jwt.MalformedClaimException;
import org.jose4j.jwt.consumer.InvalidJwtException;
import org.jose4j.jwt.consumer.JwtConsumerBuilder;
import org.jose4j.jwt.consumer.JwtContext;

/**
 * A token from the token endpoint.
 *
 * @param ids those whose revocation makes it useless
 * @param assertion what a SAML assertion said, if the token is for one
 */
record ExchangedToken(String token, Duration lifetime, String session, List<String> ids, JsonNode assertion) {
    /** Read without verifying: the answer only decides when to ask again. */
    static ExchangedToken of(JsonNode answer) throws IOException {
        String token = answer.path("access_token").asText();
        try {
            JwtContext jwt = new JwtConsumerBuilder()
                    .setSkipAllValidators()
                    .setSkipSignatureVerification()
                    .build()
                    .process(token);
            List<String> ids = new ArrayList<>(jwt.getJwtClaims().getStringListClaimValue(Protocol.DEPENDS_ON));
            ids.addAll(List.of(
                    jwt.getJwtClaims().getJwtId(),
                    jwt.getJwtClaims().getStringClaimValue("sid"),
                    jwt.getJoseObjects().get(0).getKeyIdHeaderValue()));
            return new ExchangedToken(
                    token,
                    Duration.ofSeconds(answer.path("expires_in").asLong()),
                    jwt.getJwtClaims().getStringClaimValue("sid"),
                    ids,
                    answer.path("assertion"));
        } catch (InvalidJwtException | MalformedClaimException e) {
            throw new IOException("the answer holds no token");
        }
    }

    @Override
    public String toString() {
        return "Obtained" + ids;
    }
}
