package dev.rescind.core.shared.exchange;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.core.shared.token.ClaimedToken;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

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
        ClaimedToken claimed = ClaimedToken.read(token).orElseThrow(() -> new IOException("the answer holds no token"));
        return new ExchangedToken(
                token,
                Duration.ofSeconds(answer.path("expires_in").asLong()),
                claimed.session(),
                claimed.ids(),
                answer.path("assertion"));
    }

    @Override
    public String toString() {
        return "ExchangedToken" + ids;
    }
}
