package dev.rescind.auth.session;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.account.User;
import dev.rescind.auth.key.Grant;
import java.util.List;

/** A session that was just started or refreshed, and the times that the store has booked for one access token. */
public record Renewal(Session session, User user, String refreshToken, long tokenExpires, long horizon) {

    /** With all the user's roles and claims. */
    public Grant grant(List<String> audiences, List<String> scopes) {
        ObjectNode claims = user.claims().deepCopy();
        if (!user.email().isEmpty()) {
            claims.put("email", user.email());
        }
        if (!user.name().isEmpty()) {
            claims.put("preferred_username", user.name());
        }
        return new Grant(
                user.id(),
                session.id(),
                session.client(),
                audiences,
                user.roles(),
                scopes,
                claims,
                tokenExpires,
                horizon);
    }

    @Override
    public String toString() {
        return "Renewal[" + session.id() + "]";
    }
}
