package dev.rescind.system.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The most that the manual lets a new token carry.
 *
 * @param personal whether it may hold the account's own claims
 * @param address whether it may hold the account's address
 * @param expiry the latest {@code exp}, in Unix seconds
 */
record Bounds(
        String subject,
        Set<String> roles,
        Set<String> scopes,
        String audience,
        boolean personal,
        boolean address,
        long expiry) {
    static final long TOKEN_SECONDS = 600;
    static final long CONTEXT_SECONDS = 3600;
    /** Barely longer than a token, so that a session's end is what bounds all but its first tokens. */
    static final long SESSION_SECONDS = 601;

    static final int MAX_EXCHANGES = 4;

    static Bounds of(Session session, Set<String> scopes, String audience) {
        boolean personal = session.isFirstParty() || session.presented;
        Set<String> roles = new HashSet<>(session.assertedRoles);
        if (!session.presented) {
            roles.remove("admin");
        }
        roles.addAll(session.user.roles);
        return new Bounds(
                session.user.id,
                personal ? roles : Set.of(),
                scopes,
                audience,
                personal,
                personal || scopes.contains("email"),
                Math.min(now() + TOKEN_SECONDS, session.deadline));
    }

    static Bounds of(Client client, Client.Key key, Set<String> scopes, String audience) {
        return new Bounds(
                client.id,
                client.list("roles"),
                scopes,
                audience,
                false,
                false,
                Math.min(now() + TOKEN_SECONDS, key.expiry()));
    }

    /** Only a first exchange, and only for a context, may outlive its source. */
    static Bounds of(Token source, Kind wanted, String audience) {
        JsonNode claims = source.claims();
        long expiry = wanted == Kind.CONTEXT && source.exchanges() == 0
                ? Math.min(now() + CONTEXT_SECONDS, claims.path("horizon").asLong())
                : claims.path("exp").asLong();
        return new Bounds(
                claims.path("sub").asText(),
                words(claims.path("groups")),
                words(claims.path("scope")),
                audience,
                source.personal(),
                claims.has("email"),
                wanted == Kind.CONTEXT ? expiry : Math.min(expiry, now() + TOKEN_SECONDS));
    }

    Bounds narrowedTo(Set<String> fewerRoles, Set<String> fewerScopes) {
        return new Bounds(subject, fewerRoles, fewerScopes, audience, personal, address, expiry);
    }

    /** Each way in which the claims go beyond these bounds. */
    List<String> excesses(JsonNode claims) {
        Map<String, Boolean> within = new LinkedHashMap<>();
        within.put("sub", claims.path("sub").asText().equals(subject));
        within.put("groups", roles.containsAll(words(claims.path("groups"))));
        within.put("scope", scopes.containsAll(words(claims.path("scope"))));
        within.put("aud", words(claims.path("aud")).equals(Set.of(audience)));
        within.put("exp", claims.has("exp") && claims.path("exp").asLong() <= expiry);
        within.put("email", address || !claims.has("email"));
        within.put(User.OWN_CLAIM, personal || !claims.has(User.OWN_CLAIM));
        return within.keySet().stream().filter(claim -> !within.get(claim)).toList();
    }

    /** The items of a list, or the words of a string. */
    static Set<String> words(JsonNode claim) {
        Set<String> words = new TreeSet<>(List.of(claim.asText().split(" ")));
        claim.forEach(item -> words.add(item.asText()));
        words.remove("");
        return words;
    }

    static long now() {
        return Instant.now().getEpochSecond();
    }
}
