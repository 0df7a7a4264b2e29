package dev.rescind.auth.oauth;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.key.IssuedToken;
import dev.rescind.auth.session.Session;
import dev.rescind.core.shared.token.VerifiedToken;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(description = "RFC 7662 section 2.2. An active access token is shown with all its claims.", examples = """
        {"active": false}""")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Introspection(
        boolean active,
        @Nullable String sub,
        @Nullable String clientId,
        @Schema(description = "The session.") @Nullable String sid,
        @Nullable Long exp,
        @Nullable String scope,

        @Schema(description = "Only for an access token.") @Nullable
        String tokenType,

        @JsonIgnore Map<String, JsonNode> claims) {
    static final Introspection INACTIVE = new Introspection(false, null, null, null, null, null, null, Map.of());

    private static final Set<String> NAMED = Set.of("active", "sub", "client_id", "sid", "exp", "scope", "token_type");

    static Introspection ofAccessToken(VerifiedToken token) {
        ObjectNode signed = OwnTokens.payload(token);
        Map<String, JsonNode> others = new LinkedHashMap<>();
        signed.forEachEntry(others::put);
        others.keySet().removeAll(NAMED);
        return new Introspection(
                true,
                token.subject(),
                signed.path("client_id").textValue(),
                signed.path("sid").textValue(),
                token.expires(),
                signed.path("scope").textValue(),
                IssuedToken.typeOf(signed),
                others);
    }

    static Introspection ofRefreshToken(Session grant) {
        return new Introspection(
                true,
                grant.user(),
                grant.client(),
                grant.id(),
                grant.expires(),
                String.join(" ", UserGrants.scopesOf(grant)),
                null,
                Map.of());
    }

    @JsonAnyGetter
    public Map<String, JsonNode> otherClaims() {
        return claims;
    }
}
