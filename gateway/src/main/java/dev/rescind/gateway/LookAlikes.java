package dev.rescind.gateway;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * To CGI, WSGI and PHP, {@code X_Auth_Roles} is {@code X-Auth-Roles}. A proxy replaces or removes only the usual
 * spelling of a header, and Traefik and Caddy pass the others on.
 */
final class LookAlikes {

    private static final Pattern SEPARATOR = Pattern.compile("[^a-z0-9]");
    private static final Set<String> GUARDED = Stream.concat(
                    Stream.of(IdentityHeader.values())
                            .map(header -> header.spelling().toLowerCase(Locale.ROOT)),
                    Stream.of(
                            "x-original-url",
                            "x-rewrite-url",
                            "x-method",
                            "x-method-override",
                            "x-http-method",
                            "x-http-method-override"))
            .collect(Collectors.toUnmodifiableSet());

    private LookAlikes() {}

    static boolean areAmong(Set<String> headerNames) {
        for (String name : headerNames) {
            if (name.startsWith("x") || name.startsWith("X")) {
                String sent = name.toLowerCase(Locale.ROOT);
                String folded = SEPARATOR.matcher(sent).replaceAll("-");
                if (!folded.equals(sent) && GUARDED.contains(folded)) {
                    return true;
                }
            }
        }
        return false;
    }
}
