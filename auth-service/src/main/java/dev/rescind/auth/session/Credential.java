package dev.rescind.auth.session;

/**
 * Something that is shown again and again, as a SAML assertion is, and has one session.
 *
 * @param group a user's credentials of one group share a session, since some callers bring a new one each time
 * @param issuedMillis by its issuer's clock; it is refused if its user has been logged out everywhere since
 * @param until the epoch second up to which it is good
 * @param once whether it may be used only once
 */
public record Credential(String id, String group, long issuedMillis, long until, boolean once) {}
