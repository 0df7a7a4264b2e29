package dev.rescind.auth.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.body.ListRule;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.ScriptError;
import dev.rescind.auth.store.Args;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The checked members of a request to create or change an account. Absent ones stay as they are. */
public record UserFields(
        Optional<List<String>> roles,
        Optional<ObjectNode> claims,
        Optional<Boolean> disabled,
        Optional<Boolean> emailVerified) {
    public static final UserFields NONE =
            new UserFields(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

    /** No comma, since lists of roles are passed on in headers. */
    public static final Pattern ROLE = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N}_.:/@-]{0,63}");

    public static final ListRule ROLES =
            new ListRule(ROLE, "1 to 64 letters, digits and _.:/@- that start with a letter or digit");

    /** Claims that Rescind sets, or that verifiers read as identity or rights. */
    public static final Set<String> RESERVED = Set.of(
            "iss",
            "sub",
            "aud",
            "exp",
            "nbf",
            "iat",
            "jti",
            "sid",
            "client_id",
            "azp",
            "scope",
            "scp",
            "groups",
            "roles",
            "email",
            "email_verified",
            "upn",
            "preferred_username",
            "act",
            "may_act",
            "cnf",
            "nonce",
            "auth_time",
            "acr",
            "amr",
            "at_hash",
            "c_hash",
            "events",
            "raw_token",
            "active",
            "token_type",
            "first_party",
            Protocol.THIRD_PARTY,
            Protocol.FOR_ASSERTION,
            Protocol.HORIZON,
            Protocol.DEPENDS_ON);

    /** Each of roles and claims, which keeps a token within the 4 KiB that a browser allows a cookie. */
    private static final int MAX_BYTES = 1024;

    public static UserFields withRoles(List<String> roles) {
        return new UserFields(Optional.of(roles), Optional.empty(), Optional.empty(), Optional.empty());
    }

    public static UserFields withDisabled(boolean disabled) {
        return new UserFields(Optional.empty(), Optional.empty(), Optional.of(disabled), Optional.empty());
    }

    public static UserFields withVerifiedEmail(boolean verified) {
        return new UserFields(Optional.empty(), Optional.empty(), Optional.empty(), Optional.of(verified));
    }

    public static UserFields of(UserRequest sent) {
        Optional<List<String>> roles = ROLES.check(sent.roles());
        roles.ifPresent(list -> requireSmall("roles", list));
        return new UserFields(
                roles,
                sent.claims().optional().map(UserFields::checked),
                sent.disabled().optional(),
                sent.emailVerified().optional());
    }

    public static void requireSmall(String name, Object value) {
        if (Json.write(value).getBytes(UTF_8).length > MAX_BYTES) {
            throw ApiException.invalid(
                    name + " must be at most " + MAX_BYTES + " bytes as JSON, since tokens carry them.");
        }
    }

    /** For a change that joins an account's own roles to those that its provider gives. */
    public static void requireRolesFit(Change change) {
        if (change.error() == ScriptError.TOO_MANY_ROLES) {
            throw ApiException.invalid("The account's roles, with those of the provider's roles_claim, must be at most "
                    + MAX_BYTES + " bytes as JSON, since tokens carry them.");
        }
    }

    boolean onlyTakeFrom(User user) {
        return user.roles().containsAll(roles.orElse(List.of()))
                && claims.orElse(user.claims()).equals(user.claims())
                && (disabled.orElse(true) || !user.disabled())
                && (!emailVerified.orElse(false) || user.emailVerified());
    }

    Args toArgs() {
        return Args.of("roles", roles.map(Json::write).orElse(null))
                .and("claims", claims.map(Json::write).orElse(null))
                .and("disabled", disabled.map(flag -> flag ? "1" : "0").orElse(null))
                .and("verified", emailVerified.map(flag -> flag ? "1" : "0").orElse(null));
    }

    private static ObjectNode checked(ObjectNode claims) {
        claims.removeNulls();
        claims.fieldNames().forEachRemaining(name -> {
            if (RESERVED.contains(name)) {
                throw ApiException.invalid("claims may not hold " + name + ", which is reserved.");
            }
        });
        requireSmall("claims", claims);
        requireReadableNumbers(claims);
        return claims;
    }

    /** A verifier reads numbers as 64-bit integers or doubles, and would refuse the whole token for any other. */
    private static void requireReadableNumbers(JsonNode node) {
        if (node.isIntegralNumber() ? !node.canConvertToLong() : node.isNumber() && !Double.isFinite(node.asDouble())) {
            throw ApiException.invalid("claims holds a number that does not fit into 64 bits; send it as a string.");
        }
        node.forEach(UserFields::requireReadableNumbers);
    }
}
