package dev.rescind.auth.account;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.Text;
import dev.rescind.common.shared.Json;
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
        List<String> roles,
        ObjectNode claims,
        boolean disabled,
        long created,
        long version,
        String provider,
        String name) {

    public ObjectNode toJson() {
        ObjectNode json = Json.object().put("id", id).put("email", email);
        roles.forEach(json.putArray("roles")::add);
        json.set("claims", claims);
        if (!provider.isEmpty()) {
            json.put("provider", provider).put("name", name);
        }
        return json.put("disabled", disabled).put("created_at", Text.time(created));
    }

    /** What a page calls the user. */
    public String label() {
        return email.isEmpty() ? name : email;
    }
}
