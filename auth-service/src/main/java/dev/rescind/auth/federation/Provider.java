package dev.rescind.auth.federation;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.auth.account.Users;
import dev.rescind.common.shared.Json;

/**
 * An identity provider. {@link ProviderRequest} explains most of the members; a text that is not set is empty.
 *
 * @param tag the id on which all tokens for a SAML provider's assertions depend
 * @param stored its text in the store, by which a script tells whether it has changed since it was read
 */
public record Provider(
        String id,
        String type,
        String name,
        String createdAt,
        String issuer,
        String clientId,
        String sealedSecret,
        String scope,
        String redirectUri,
        String rolesClaim,
        String audience,
        String tag,
        String certificate,
        String nameAttribute,
        String emailAttribute,
        String rolesAttribute,
        boolean requireAuthTime,
        JsonNode requiredClaims,
        String stored) {
    public static final String SAML = "saml";
    public static final String OIDC = "oidc";

    static Provider of(String stored) {
        JsonNode json = Json.read(stored, JsonNode.class);
        return new Provider(
                json.path("id").asText(""),
                json.path("type").asText(""),
                json.path("name").asText(""),
                json.path("created_at").asText(""),
                json.path("issuer").asText(""),
                json.path("client_id").asText(""),
                json.path("sealed_secret").asText(""),
                json.path("scope").asText(""),
                json.path("redirect_uri").asText(""),
                json.path("roles_claim").asText(""),
                json.path("audience").asText(""),
                json.path("tag").asText(""),
                json.path("certificate").asText(""),
                json.path("name_attribute").asText(""),
                json.path("email_attribute").asText(""),
                json.path("roles_attribute").asText(""),
                json.path("require_auth_time").asBoolean(),
                json.path(ProviderClaims.REQUIRED),
                stored);
    }

    public boolean is(String kind) {
        return type.equals(kind);
    }

    /** Accounts are linked by issuer and subject, never by an address, which any provider can claim. */
    String link(String subject) {
        return Users.link(type, issuer, subject);
    }

    @Override
    public String toString() {
        return "Provider[" + id + "]";
    }
}
