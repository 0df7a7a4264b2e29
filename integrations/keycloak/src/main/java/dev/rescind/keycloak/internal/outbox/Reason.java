package dev.rescind.keycloak.internal.outbox;

import java.util.Locale;

/** Why access ended, in the words that Rescind uses for its own tokens where it has one. */
public enum Reason {
    LOGOUT,
    SESSION_ENDED,
    ADMIN_LOGOUT,
    PASSWORD_CHANGED,
    PASSWORD_RESET,
    ROLE_REMOVED,
    ACCOUNT_DISABLED,
    ACCOUNT_DELETED,
    TOKEN_REVOKED,
    REFRESH_REUSE,
    CONSENT_WITHDRAWN,
    CLIENT_DISABLED,
    CLIENT_DELETED,
    REALM_DISABLED,
    REALM_DELETED,
    NOT_BEFORE;

    public String wireName() {
        return name().toLowerCase(Locale.ROOT);
    }
}
