package dev.rescind.auth.federation;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.common.shared.Json;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "Provider", description = "An identity provider. ProviderRequest explains most of the members.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record ProviderView(
        String id,
        String type,
        String name,
        String createdAt,
        String issuer,
        @Nullable ObjectNode requiredClaims,
        @Nullable String clientId,
        @Nullable String scope,

        @Schema(description = "OIDC: register it at the provider.") @Nullable
        String redirectUri,

        @Schema(description = "OIDC: where the provider can push its logouts.") @Nullable
        String backchannelLogoutUri,

        @Nullable Boolean requireAuthTime,
        @Nullable String rolesClaim,
        @Nullable String audience,
        @Nullable String certificate,
        @Nullable String nameAttribute,
        @Nullable String emailAttribute,
        @Nullable String rolesAttribute) {
    public static ProviderView of(Provider provider) {
        return Json.read(provider.stored(), ProviderView.class);
    }
}
