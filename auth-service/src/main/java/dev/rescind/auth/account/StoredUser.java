package dev.rescind.auth.account;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.common.shared.Json;
import java.util.List;

/**
 * The hash {@code user:<id>}, as a script returns it. See {@link User} for the components.
 *
 * @param verifiedEmail the address that was verified, so that the mark lapses when a provider gives another
 * @param roles JSON text, like {@code claims}, since Lua cannot tell an empty list from an empty object
 * @param password its hash; empty unless the account has one and the script is the one that begins a login
 */
public record StoredUser(
        String id,
        String email,
        String verifiedEmail,
        String roles,
        String claims,
        boolean disabled,
        long created,
        long version,
        String provider,
        String name,
        String password,
        boolean hasTotp,
        int recoveryCodes,
        boolean addressUnproven) {

    public User toUser() {
        return new User(
                id,
                email,
                !email.isEmpty() && email.equals(verifiedEmail),
                List.of(Json.read(roles, String[].class)),
                Json.read(claims, ObjectNode.class),
                disabled,
                created,
                version,
                provider,
                name,
                hasTotp,
                recoveryCodes,
                addressUnproven);
    }

    @Override
    public String toString() {
        return "StoredUser[" + id + "]";
    }
}
