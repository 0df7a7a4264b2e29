package dev.rescind.core.shared.token;

import java.util.List;

/**
 * What a token has by coming from another issuer.
 *
 * @param scopes every scope whose cut-off reaches it, the user's first
 * @param issuedAt the second that cut-offs are compared with
 */
public record Origin(TrustedIssuer issuer, List<String> scopes, long issuedAt) {}
