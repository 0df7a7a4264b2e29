package dev.rescind.core.shared.token;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.shared.ForeignIds;
import dev.rescind.common.shared.Json;
import java.io.IOException;
import java.net.URI;

/** Finds an issuer's JWKS by OpenID Connect Discovery 1.0, section 4. */
final class DiscoveredKeySource implements KeySource {
    private final String issuer;
    private final HttpKeySource http;

    DiscoveredKeySource(String issuer) {
        this.issuer = ForeignIds.comparable(issuer);
        this.http = new HttpKeySource(URI.create(this.issuer + "/.well-known/openid-configuration"));
    }

    @Override
    public String fetch() throws IOException, InterruptedException {
        JsonNode metadata = Json.MAPPER.readTree(http.fetch());
        // Section 4.3.
        if (!ForeignIds.comparable(metadata.path("issuer").asText()).equals(issuer)) {
            throw new IOException(
                    "the discovery document of " + issuer + " names another issuer; correct issuer, or set jwks_url");
        }
        String location = metadata.path("jwks_uri").asText();
        if (!location.startsWith("https://") && !(location.startsWith("http://") && issuer.startsWith("http://"))) {
            throw new IOException("the discovery document of " + issuer + " has no https jwks_uri");
        }
        return http.fetch(URI.create(location));
    }
}
