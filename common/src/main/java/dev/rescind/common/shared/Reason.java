package dev.rescind.common.shared;

import dev.rescind.common.Revocation;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Why something was revoked. Readers accept reasons that are not listed here. */
public enum Reason {
    LOGOUT,
    DISPLACED,
    LOGOUT_EVERYWHERE,
    SESSION_ENDED,
    REFRESH_REUSE,
    PASSWORD_CHANGED,
    PASSWORD_RESET,
    SECOND_FACTOR_ADDED,
    SECOND_FACTOR_RESET,
    ROLE_REMOVED,
    ACCOUNT_DISABLED,
    ACCOUNT_DELETED,
    ADMIN_LOGOUT,
    TOKEN_REVOKED,
    KEY_REVOKED,
    API_KEY_DELETED,
    CLIENT_DISABLED,
    CLIENT_DELETED,
    RIGHT_REMOVED,
    CODE_REUSE,
    CONSENT_WITHDRAWN,
    GLOBAL_REVOCATION,
    PROVIDER_LOGOUT,
    PROVIDER_DELETED,
    PROVIDER_NARROWED,
    ISSUER_CHANGED,
    ISSUER_DELETED,
    REVOCATION_LIMIT;

    public String wireName() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Revocation revoke(String kind, String id, @Nullable String subject, long until) {
        return new Revocation(kind, id, subject, wireName(), voluntary(), until);
    }

    public boolean voluntary() {
        return this == LOGOUT || this == DISPLACED;
    }
}
