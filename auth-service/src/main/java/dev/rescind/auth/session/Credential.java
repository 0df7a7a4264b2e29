package dev.rescind.auth.session;

/**
 * Something that is shown again and again, as a SAML assertion is, and has one session.
 *
 * @param issuedMillis by its issuer's clock; it is refused if its user has been logged out everywhere since
 * @param until the epoch second up to which it is good
 * @param once whether it may be used only once
 */
public record Credential(String id, long issuedMillis, long until, boolean once) {}
