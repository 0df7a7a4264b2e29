package dev.rescind.auth.key;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/**
 * What a token is to say.
 *
 * @param session the login session or, for a service, its API key
 * @param claims further claims; those that the other components set are overwritten
 * @param horizon the last instant at which anything derived from the token can expire
 */
public record Grant(
        String subject,
        String session,
        String client,
        List<String> audiences,
        List<String> roles,
        List<String> scopes,
        ObjectNode claims,
        long expires,
        long horizon) {

    /** RFC 9449 section 6.1. An empty thumbprint binds nothing. */
    public Grant boundTo(String thumbprint) {
        if (thumbprint.isEmpty()) {
            return this;
        }
        ObjectNode bound = claims.deepCopy();
        bound.putObject("cnf").put("jkt", thumbprint);
        return new Grant(subject, session, client, audiences, roles, scopes, bound, expires, horizon);
    }
}
