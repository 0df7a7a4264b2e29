package dev.rescind.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.core.shared.token.VerifiedToken;
import java.net.URLDecoder;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;

/** What a query asks of a token. All of it is needed, so what a client manages to append can only demand more of one. */
record Demands(List<String> roles, List<String> scopes, boolean firstParty, boolean passesPreflights) {
    /** An unknown name is an error, since a misspelt demand would leave a route open. */
    static Demands of(String query) {
        List<String> roles = new ArrayList<>();
        List<String> scopes = new ArrayList<>();
        boolean firstParty = false;
        boolean preflights = false;
        for (String parameter : query.split("&", -1)) {
            String[] parts = parameter.split("=", 2);
            String value = parts.length == 2 ? parts[1] : "";
            switch (parts[0]) {
                case "role" -> roles.add(Normalizer.normalize(URLDecoder.decode(value, UTF_8), Normalizer.Form.NFC));
                case "scope" ->
                    scopes.addAll(List.of(URLDecoder.decode(value, UTF_8).split(" ", -1)));
                case "first_party" -> firstParty |= flag(value);
                case "preflight" -> preflights |= flag(value);
                // What follows is the client's own URL.
                case "uri" -> {
                    return new Demands(roles, scopes, firstParty, preflights);
                }
                default -> {
                    if (!parameter.isEmpty()) {
                        throw new IllegalArgumentException("unknown parameter");
                    }
                }
            }
        }
        return new Demands(roles, scopes, firstParty, preflights);
    }

    boolean metBy(VerifiedToken token) {
        return token.roles().containsAll(roles)
                && token.scopes().containsAll(scopes)
                && !(firstParty && token.thirdParty());
    }

    private static boolean flag(String value) {
        return switch (value) {
            case "true" -> true;
            case "false" -> false;
            default -> throw new IllegalArgumentException("neither true nor false");
        };
    }
}
