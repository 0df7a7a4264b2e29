package dev.rescind.gateway;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * To CGI, WSGI and PHP, {@code X_Auth_Roles} is {@code X-Auth-Roles}. A proxy replaces or removes only the usual
 * spelling of a header, and Traefik and Caddy pass the others on.
 */
final class LookAlikes {

    private static final Pattern SEPARATOR = Pattern.compile("[^a-z0-9]");
    private static final Pattern GUARDED = Pattern.compile(
            "x-(auth-(subject|email|roles|session|client|scopes|issuer)|(original|rewrite)-url|(http-)?method(-override)?)");

    private LookAlikes() {}

    static boolean areAmong(Set<String> headerNames) {
        for (String name : headerNames) {
            if (name.startsWith("x") || name.startsWith("X")) {
                String sent = name.toLowerCase(Locale.ROOT);
                String folded = SEPARATOR.matcher(sent).replaceAll("-");
                if (!folded.equals(sent) && GUARDED.matcher(folded).matches()) {
                    return true;
                }
            }
        }
        return false;
    }
}
