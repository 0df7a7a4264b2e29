package dev.rescind.core.shared.proof;

import dev.rescind.core.shared.token.Refusal;
import java.util.Locale;

/** Why a record is not handled. */
public enum Denial {
    MISSING,
    INVALID,
    EXPIRED,
    REVOKED,
    FORBIDDEN;

    public static Denial of(Refusal refusal) {
        return switch (refusal) {
            case TOKEN_MISSING -> MISSING;
            case TOKEN_EXPIRED -> EXPIRED;
            case TOKEN_REVOKED -> REVOKED;
            case FORBIDDEN -> FORBIDDEN;
            default -> INVALID;
        };
    }

    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }
}
