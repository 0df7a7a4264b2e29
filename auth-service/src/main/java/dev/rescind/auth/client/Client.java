package dev.rescind.auth.client;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.auth.http.ApiException;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import java.util.List;
import java.util.Map;

/**
 * A registered client. {@link ClientRequest} explains the members; a text that is not set is empty.
 *
 * @param stored its text in the store, by which a script tells whether it has changed since it was read
 */
public record Client(
        String id,
        String name,
        List<String> roles,
        List<String> scopes,
        List<String> grants,
        List<String> audiences,
        List<String> produces,
        List<String> consumes,
        List<String> serves,
        List<String> redirectUris,
        List<String> postLogoutRedirectUris,
        String backchannelLogoutUri,
        boolean firstParty,
        boolean identityOnly,
        boolean requirePkce,
        Dpop dpop,
        boolean disabled,
        String stored) {
    /** A client that an earlier release stored lacks the newer members. */
    public static Client of(String stored) {
        JsonNode json = Json.read(stored, JsonNode.class);
        return new Client(
                json.path("id").asText(""),
                json.path("name").asText(""),
                Json.strings(json.path("roles")),
                Json.strings(json.path("scopes")),
                Json.strings(json.path("grants")),
                Json.strings(json.path("audiences")),
                Json.strings(json.path("produces")),
                Json.strings(json.path("consumes")),
                Json.strings(json.path("serves")),
                Json.strings(json.path("redirect_uris")),
                Json.strings(json.path("post_logout_redirect_uris")),
                json.path("backchannel_logout_uri").asText(""),
                json.path("first_party").asBoolean(),
                json.path("identity_only").asBoolean(),
                json.path(ClientFields.REQUIRE_PKCE).asBoolean(),
                Dpop.of(json.path(ClientFields.DPOP).asText(Dpop.OFF.wireName())),
                json.path("disabled").asBoolean(),
                stored);
    }

    /** The auth-service itself, for a grant that needs no registered client. */
    public static Client own(String grant) {
        return of(Json.write(Map.of("id", Protocol.OWN_CLIENT, "first_party", true, "grants", List.of(grant))));
    }

    public void requireGrant(String grant) {
        if (!grants.contains(grant)) {
            throw new ApiException(400, "unauthorized_client", "The client's grants do not include " + grant + ".");
        }
    }
}
