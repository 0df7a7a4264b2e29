package dev.rescind.auth.account;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/**
 * An account.
 *
 * @param provider the identity provider that the account is linked to, or the empty string
 * @param name what that provider calls the user
 * @param totp whether a login needs a second factor
 * @param addressUnproven whether anyone could have made the account, so that a reset takes it from them
 * @param version changes with the password and with a new second factor, so that a login that checked the old one cannot finish
 */
public record User(
        String id,
        String email,
        boolean emailVerified,
        List<String> roles,
        ObjectNode claims,
        boolean disabled,
        long created,
        long version,
        String provider,
        String name,
        boolean totp,
        int recoveryCodes,
        boolean addressUnproven) {

    public User withoutRole(String role) {
        List<String> left = roles.stream().filter(held -> !held.equals(role)).toList();
        return new User(
                id,
                email,
                emailVerified,
                left,
                claims,
                disabled,
                created,
                version,
                provider,
                name,
                totp,
                recoveryCodes,
                addressUnproven);
    }

    /** What a page calls the user. */
    public String label() {
        return email.isEmpty() ? name : email;
    }
}
