package dev.rescind.auth.mail;

import java.util.Locale;

/** Each has its text in {@code templates/mail}, which holds nothing that a user typed. */
public enum MailKind {
    RESET("Reset your password", "/account/reset"),
    VERIFICATION("Confirm your email address", "/account/verify"),
    PASSWORD_CHANGED("Your password was changed", ""),
    TOTP_ADDED("A second factor was added to your account", ""),
    TOTP_REMOVED("The second factor was removed from your account", "");

    final String subject;
    /** Where its link leads, or the empty string if it has none. */
    final String page;

    MailKind(String subject, String page) {
        this.subject = subject;
        this.page = page;
    }

    public String wireName() {
        return name().toLowerCase(Locale.ROOT);
    }

    static MailKind of(String wireName) {
        return valueOf(wireName.toUpperCase(Locale.ROOT));
    }
}
