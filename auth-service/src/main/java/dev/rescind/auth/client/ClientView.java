package dev.rescind.auth.client;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.rescind.common.shared.Json;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A stored client lacks a nullable member if it is older than that member, or if {@code public} was never set. */
@Schema(name = "Client", description = "A service or an app. ClientRequest explains the members.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ClientView(
        String id,
        String name,
        List<String> roles,
        List<String> scopes,
        List<String> grants,
        List<String> audiences,
        List<String> produces,
        List<String> consumes,
        List<String> redirectUris,
        List<String> postLogoutRedirectUris,
        String backchannelLogoutUri,
        boolean firstParty,
        @Nullable Boolean identityOnly,
        @Nullable List<String> serves,
        @Nullable Boolean requirePkce,
        @Nullable String dpop,
        boolean disabled,
        String createdAt,
        @JsonProperty("public") @Nullable Boolean publicClient) {
    public static ClientView of(Client client) {
        return Json.read(client.stored(), ClientView.class);
    }
}
