package dev.rescind.auth.account;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.Text;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "User", description = "An account.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record UserView(
        String id,

        @Schema(description = "Empty if an identity provider gave none.")
        String email,

        boolean emailVerified,
        List<String> roles,

        @Schema(description = "Further claims of the access tokens.")
        ObjectNode claims,

        @Schema(description = "The identity provider that the account logs in through.") @Nullable
        String provider,

        @Schema(description = "What that provider calls the user.") @Nullable
        String name,

        @Schema(description = "Whether a login needs a second factor.")
        boolean totp,

        boolean disabled,
        String createdAt) {
    public static UserView of(User user) {
        boolean linked = !user.provider().isEmpty();
        return new UserView(
                user.id(),
                user.email(),
                user.emailVerified(),
                user.roles(),
                user.claims(),
                linked ? user.provider() : null,
                linked ? user.name() : null,
                user.totp(),
                user.disabled(),
                Text.time(user.created()));
    }
}
