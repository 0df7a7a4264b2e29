package dev.rescind.auth.session;

import dev.rescind.auth.account.User;

/** Who is logged in at a browser, as the store has it now. */
public record Visitor(Session session, User user) {
    public boolean isAdmin() {
        return user.roles().contains("admin");
    }
}
