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
        if (authTime() > 0) {
            claims.put("auth_time", authTime());
        }
        methods().forEach(claims.putArray("amr")::add);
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

    /** RFC 8176. {@code fed} stands for whatever an identity provider asked of the user. */
    public List<String> methods() {
        if (!user.provider().isEmpty()) {
            return List.of(AdminFactorRule.FEDERATED);
        }
        return session.secondFactor() ? List.of("pwd", "otp", AdminFactorRule.SEVERAL_FACTORS) : List.of("pwd");
    }

    /** A grant keeps the time of the login under which it was made. */
    private long authTime() {
        long ofGrant = session.attributes().grant().authTime();
        return ofGrant > 0 ? ofGrant : session.authenticatedMillis() / 1000;
    }

    @Override
    public String toString() {
        return "Renewal[" + session.id() + "]";
    }
}
