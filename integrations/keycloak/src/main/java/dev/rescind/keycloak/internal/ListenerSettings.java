package dev.rescind.keycloak.internal;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The options {@code spi-events-listener--rescind--*}. A wrong or missing one stops Keycloak's start. */
record ListenerSettings(
        URI url,
        String clientId,
        String clientKey,
        Map<String, String> issuersByRealm,
        boolean passwordReset,
        boolean removedRole) {

    private static final String PREFIX = "spi-events-listener--rescind--";
    private static final List<String> NAMES =
            List.of("url", "client-id", "client-key", "realms", "password-reset", "removed-role");

    /** {@code given} are the whole names of the options that are set, however they are spelled. */
    static ListenerSettings read(Function<String, @Nullable String> values, Set<String> given) {
        given.forEach(ListenerSettings::requireKnown);
        return new ListenerSettings(
                url(required(values, "url")),
                required(values, "client-id"),
                required(values, "client-key"),
                realms(required(values, "realms")),
                flag(values, "password-reset"),
                flag(values, "removed-role"));
    }

    boolean sendsKeyInClear() {
        return url.getScheme().equals("http") && !url.getHost().matches("localhost|127(\\.\\d+){3}|\\[::1]");
    }

    /** A misspelled {@code removed-role} would otherwise leave tokens alive, and nobody would know. */
    private static void requireKnown(String option) {
        String name = option.toLowerCase(Locale.ROOT).replaceAll("[._]", "-").replaceFirst("^.*?-rescind-+", "");
        // Keycloak reads "enabled" itself, for any provider.
        if (!NAMES.contains(name) && !name.equals("enabled")) {
            throw wrong(name, "is not known. There are " + String.join(", ", NAMES));
        }
    }

    private static String required(Function<String, @Nullable String> values, String name) {
        String value = values.apply(name);
        if (value == null || value.isBlank()) {
            throw wrong(name, "must be set");
        }
        return value.strip();
    }

    private static boolean flag(Function<String, @Nullable String> values, String name) {
        String value = values.apply(name);
        if (value != null && !value.strip().matches("(?i)true|false")) {
            throw wrong(name, "must be true or false");
        }
        return value != null && Boolean.parseBoolean(value.strip());
    }

    private static URI url(String text) {
        String rule = "must be the auth-service's URL, such as https://auth.example.org";
        try {
            URI url = new URI(text.replaceFirst("/+$", ""));
            if (!text.matches("https?://[^?#@]+") || url.getHost() == null || url.getPort() > 65_535) {
                throw wrong("url", rule);
            }
            return url;
        } catch (URISyntaxException e) {
            throw wrong("url", rule);
        }
    }

    private static Map<String, String> realms(String text) {
        Map<String, String> issuers = new LinkedHashMap<>();
        for (String pair : text.split(",", -1)) {
            String[] halves = pair.split("=", 2);
            String realm = halves[0].strip();
            String issuer = halves[halves.length - 1].strip();
            if (realm.isEmpty() || !issuer.matches("[A-Za-z0-9][\\w.-]{0,254}")) {
                throw wrong(
                        "realms",
                        "must be a list such as shop,staff=corp: a realm, then its issuer's id if that differs");
            }
            if (issuers.containsValue(issuer) || issuers.put(realm, issuer) != null) {
                throw wrong("realms", "must name each realm and each issuer once");
            }
        }
        return issuers;
    }

    private static IllegalArgumentException wrong(String name, String rule) {
        String variable = "KC_" + (PREFIX + name).toUpperCase(Locale.ROOT).replace('-', '_');
        return new IllegalArgumentException("Rescind's option " + PREFIX + name + " (" + variable + ") " + rule);
    }

    @Override
    public String toString() {
        return url + " as " + clientId + " for " + issuersByRealm;
    }
}
