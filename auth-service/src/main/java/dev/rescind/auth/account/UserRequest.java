package dev.rescind.auth.account;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.body.BodyRules;
import dev.rescind.auth.body.Member;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@BodyRules(
        refuseUnknown = true,
        ignored = {"id", "created_at", "totp"})
@Schema(description = "An account to create, or the members to replace in one.", examples = """
        {"email": "ops@example.org", "roles": ["user", "support"], "claims": {"plan": "gold"}}""")
public record UserRequest(
        @Schema(description = "Required to create an account, and fixed from then on.")
        Member<String> email,

        @Schema(description = "Without one, a new account cannot log in until it is set or reset.")
        Member<String> password,

        @Schema(description = "A new account has the role user unless this is sent.")
        Member<List<String>> roles,

        @Schema(description = "Further claims of the access tokens, of at most 1 KiB.")
        Member<ObjectNode> claims,

        @Schema(description = "Whether apps are told that the address is the user's. By default false.")
        Member<Boolean> emailVerified,

        Member<Boolean> disabled) {
    /** An empty password is refused as too short, and not taken for "no change". */
    Optional<String> newPassword() {
        return password.isGiven() ? Optional.of(password.orElse("")) : Optional.empty();
    }
}
