package dev.rescind.auth.oauth;

import dev.rescind.auth.body.Member;
import dev.rescind.auth.client.Client;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Text;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;

/**
 * Decides what a request for scopes gets, in every grant. Stock clients ask for OpenID Connect's scopes by default, so
 * one of those that the client may not have is left out (RFC 6749 section 3.3). Any other is a mistake, and is named.
 */
public final class Scopes {
    static final String OPENID = "openid";
    static final String EMAIL = "email";

    /** OpenID Connect Core sections 5.4 and 11. */
    static final List<String> STANDARD = List.of(OPENID, "profile", EMAIL, "address", "phone", "offline_access");

    private Scopes() {}

    /** For a user's new grant. Every client may ask who the user is. */
    public static List<String> askedOf(Client client, Member<String> parameter) {
        List<String> asked = Text.words(parameter.orElse(""));
        return asked.isEmpty() ? client.scopes() : granted(asked, scope -> allows(client, scope), "the client");
    }

    static boolean allows(Client client, String scope) {
        return scope.equals(OPENID) || client.scopes().contains(scope);
    }

    /** What the parameter asks for, or all that is {@code held} if it is absent. Rights never widen. */
    static List<String> within(Collection<String> held, Member<String> parameter) {
        List<String> asked = Text.words(parameter.orElse(""));
        return asked.isEmpty()
                ? held.stream().sorted().toList()
                : granted(asked, held::contains, "the client or the token");
    }

    private static List<String> granted(List<String> asked, Predicate<String> allowed, String holder) {
        for (String scope : asked) {
            if (!allowed.test(scope) && !STANDARD.contains(scope)) {
                throw new ApiException(
                        400,
                        "invalid_scope",
                        "scope asks for more than " + holder + " has: " + Text.cited(scope) + ".");
            }
        }
        return asked.stream().filter(allowed).toList();
    }
}
