package dev.rescind.auth.federation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.account.UserFields;
import dev.rescind.auth.http.ApiException;
import dev.rescind.common.shared.Json;
import java.text.Normalizer;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads what a provider says of a user, by the rules in its record. */
public final class ProviderClaims {
    static final String REQUIRED = "required_claims";
    static final String ROLES = "roles_claim";

    private static final int MAX_REQUIRED_CHARS = 8192;

    private ProviderClaims() {}

    /** Whether each required claim has an allowed value, or is a list that holds one. */
    public static boolean admit(Provider provider, JsonNode claims) {
        return provider.requiredClaims()
                .propertyStream()
                .allMatch(rule -> values(at(claims, rule.getKey())).anyMatch(allowed(rule.getValue())::contains));
    }

    /** Whether someone who was let in before might not be now, or might have other roles. */
    static boolean narrowed(Provider before, Provider after) {
        JsonNode old = before.requiredClaims();
        return Stream.<Function<Provider, String>>of(Provider::rolesClaim, Provider::rolesAttribute)
                        .anyMatch(source -> !source.apply(before).isEmpty()
                                && !source.apply(before).equals(source.apply(after)))
                || after.requiredClaims()
                        .propertyStream()
                        .anyMatch(rule -> !old.has(rule.getKey())
                                || !allowed(rule.getValue()).containsAll(allowed(old.path(rule.getKey()))));
    }

    static boolean onlyTightened(Provider before, Provider after) {
        return !narrowed(/* before= */ after, /* after= */ before)
                && Json.read(before.stored(), ObjectNode.class)
                        .without(REQUIRED)
                        .equals(Json.read(after.stored(), ObjectNode.class).without(REQUIRED));
    }

    /** Some providers let a user type in any address. Entra vouches for one by {@code xms_edov}. */
    static String verifiedEmail(JsonNode claims) {
        boolean verified = Stream.of("email_verified", "xms_edov")
                .anyMatch(name -> claims.path(name).asText().matches("(?i)true|1"));
        return verified ? claims.path("email").asText("") : "";
    }

    /** Never {@code admin}: a group of that name at the provider must not open the administration here. */
    static List<String> roles(Provider provider, JsonNode claims) {
        if (provider.rolesClaim().isEmpty()) {
            return List.of();
        }
        return values(at(claims, provider.rolesClaim()))
                .map(role -> Normalizer.normalize(role.strip(), Normalizer.Form.NFC))
                .filter(role -> UserFields.ROLE.matcher(role).matches() && !role.equals("admin"))
                .distinct()
                .sorted()
                .toList();
    }

    /** Checks the member as an admin sends it. */
    static JsonNode required(JsonNode sent) {
        boolean valid = sent.isObject()
                && sent.toString().length() <= MAX_REQUIRED_CHARS
                && sent.propertyStream().allMatch(rule -> !rule.getKey().isBlank() && isAllowList(rule.getValue()));
        if (!valid && !sent.isNull()) {
            throw ApiException.invalid(REQUIRED + " must be a JSON object of at most " + MAX_REQUIRED_CHARS
                    + " characters, with a value or a list of values for each claim, such as {\"hd\":\"example.org\"}."
                    + " A value may not begin or end with white space.");
        }
        return valid ? sent : Json.object();
    }

    private static boolean isAllowList(JsonNode value) {
        return value.isArray()
                ? !value.isEmpty() && value.valueStream().allMatch(ProviderClaims::canBeMet)
                : canBeMet(value);
    }

    /** A SAML attribute is read without the white space around it, so a padded value would keep everyone out. */
    private static boolean canBeMet(JsonNode value) {
        return isPlain(value) && value.asText().equals(value.asText().strip());
    }

    private static boolean isPlain(JsonNode value) {
        return value.isValueNode() && !value.isNull();
    }

    /** The whole name first, since a namespaced claim such as {@code https://example.org/roles} holds dots. */
    private static JsonNode at(JsonNode claims, String name) {
        if (claims.has(name)) {
            return claims.path(name);
        }
        JsonNode found = claims;
        for (String step : name.split("\\.", -1)) {
            found = found.path(step);
        }
        return found;
    }

    private static Set<String> allowed(JsonNode rule) {
        return values(rule).collect(Collectors.toSet());
    }

    private static Stream<String> values(JsonNode node) {
        return (node.isArray() ? node.valueStream() : Stream.of(node))
                .filter(ProviderClaims::isPlain)
                .map(JsonNode::asText);
    }
}
