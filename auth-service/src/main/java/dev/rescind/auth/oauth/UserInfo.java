package dev.rescind.auth.oauth;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.account.User;
import dev.rescind.auth.http.Text;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(
        description =
                "OpenID Connect Core section 5.3.2. A first party also gets the roles, and the account's own claims.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record UserInfo(
        String sub,
        @Nullable String email,

        @Schema(description = "Whether a mailed link or an admin has shown the address to be the user's.") @Nullable
        Boolean emailVerified,

        @Nullable List<String> groups,
        @JsonIgnore ObjectNode claims) {
    /** The claims of an account that each scope opens to a third party: section 5.4. */
    static final Map<String, List<String>> BY_SCOPE = Map.of(
            "profile",
            Text.words("name family_name given_name middle_name nickname profile picture website gender birthdate"
                    + " zoneinfo locale updated_at"),
            "address",
            List.of("address"),
            "phone",
            List.of("phone_number", "phone_number_verified"));

    static UserInfo of(User user, Collection<String> scopes, boolean firstParty) {
        boolean mayKnowEmail = firstParty || scopes.contains(Scopes.EMAIL);
        boolean withEmail = mayKnowEmail && !user.email().isEmpty();
        ObjectNode claims = user.claims().deepCopy();
        if (!firstParty) {
            claims.retain(scopes.stream()
                    .flatMap(scope -> BY_SCOPE.getOrDefault(scope, List.of()).stream())
                    .toList());
        }
        // A provider may call the user by their address, which the scope profile does not cover.
        if (scopes.contains("profile")
                && !user.name().isEmpty()
                && (mayKnowEmail || !user.name().contains("@"))) {
            claims.put("preferred_username", user.name());
        }
        return new UserInfo(
                user.id(),
                withEmail ? user.email() : null,
                withEmail ? user.emailVerified() : null,
                firstParty ? user.roles() : null,
                claims);
    }

    @JsonAnyGetter
    public Map<String, JsonNode> otherClaims() {
        Map<String, JsonNode> members = new LinkedHashMap<>();
        claims.forEachEntry(members::put);
        return members;
    }
}
