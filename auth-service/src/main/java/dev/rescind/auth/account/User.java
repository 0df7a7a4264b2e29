package dev.rescind.auth.account;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/**
 * An account.
 *
 * @param provider the identity provider that the account is linked to, or the empty string
 * @param name what that provider calls the user
 * @param version changes with the password, so that a login that checked the old one cannot finish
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
        String name) {

    /** What a page calls the user. */
    public String label() {
        return email.isEmpty() ? name : email;
    }
}
