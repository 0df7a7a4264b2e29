package dev.rescind.auth.session;

import dev.rescind.auth.account.User;

/** Who is logged in at a browser, as the store has it now. {@code adminWithheld} is by the {@link AdminFactorRule}. */
public record Visitor(Session session, User user, boolean adminWithheld) {
    public boolean isAdmin() {
        return user.roles().contains("admin");
    }
}
