package dev.rescind.core.shared.issuer;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the auth-service tells a service of one registered issuer.
 *
 * @param contextLifetime in seconds: how long a message context can outlast the token that it was exchanged for
 * @param heardForMs for how much longer the issuer's last heartbeat counts; null if it has never sent one
 */
public record IssuerStatement(
        RegisteredIssuer record,
        long contextLifetime,
        @Nullable Long heardForMs) {
    public static List<IssuerStatement> in(String jwks) throws IOException {
        JsonNode said = Json.MAPPER.readTree(jwks).path(Protocol.ISSUERS);
        if (!said.isArray()) {
            throw new IOException(
                    "the JWKS names no registered issuers; it must come from an auth-service of 0.2.0 or later, and through no cache");
        }
        return Json.MAPPER.readerForListOf(IssuerStatement.class).readValue(said);
    }
}
