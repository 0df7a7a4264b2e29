package dev.rescind.auth.revocation;

/** Why a script declined to act. It returns {@code {error = name}}, with the name in lower case. */
public enum ScriptError {
    NOT_FOUND,
    /** The e-mail address belongs to another account. */
    TAKEN,
    /** The stored record is no longer the one that the caller read, or a new one's id is in use. */
    CONFLICT,
    /** The client has as many keys, or the store as many providers, as it may. */
    FULL,
    /** The account logs in through an identity provider, and so takes no password. */
    LINKED,
    TOO_MANY_ROLES,
    /** The assertion was issued before its subject's account was deleted. */
    LOGGED_OUT,
    /** The signing key was revoked, and may not be added again. */
    REVOKED,
    /** The account, session or token does not allow a session to be started or refreshed. */
    REFUSED,
    /** The refresh token had been spent, so its session has been ended. */
    REUSED,
    /** The account has started too many sessions today. */
    LIMIT,
    /** The refresh token was issued to another client. */
    OTHER_CLIENT
}
