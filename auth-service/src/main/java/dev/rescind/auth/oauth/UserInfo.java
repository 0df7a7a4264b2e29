package dev.rescind.auth.oauth;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.account.User;
import dev.rescind.common.shared.Json;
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

        @Schema(description = "Always false: Rescind sends no mail, so it cannot vouch for an address.") @Nullable
        Boolean emailVerified,

        @Nullable List<String> groups,
        @JsonIgnore ObjectNode claims) {
    static UserInfo of(User user, Collection<String> scopes, boolean firstParty) {
        boolean withEmail =
                (firstParty || scopes.contains("email")) && !user.email().isEmpty();
        return new UserInfo(
                user.id(),
                withEmail ? user.email() : null,
                withEmail ? Boolean.FALSE : null,
                firstParty ? user.roles() : null,
                firstParty ? user.claims() : Json.object());
    }

    @JsonAnyGetter
    public Map<String, JsonNode> otherClaims() {
        Map<String, JsonNode> members = new LinkedHashMap<>();
        claims.forEachEntry(members::put);
        return members;
    }
}
