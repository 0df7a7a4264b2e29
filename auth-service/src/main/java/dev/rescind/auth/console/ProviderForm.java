package dev.rescind.auth.console;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.rescind.auth.body.BodyRules;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.body.Requests;
import dev.rescind.auth.body.WholeBody;
import dev.rescind.auth.federation.Provider;
import dev.rescind.auth.federation.ProviderRequest;
import dev.rescind.auth.federation.ProviderView;
import dev.rescind.auth.http.ApiException;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The forms about an identity provider. Its fields have the names of the API's members. */
@BodyRules(maxBytes = Protocol.MAX_SAML_BODY_BYTES)
public record ProviderForm(Member<String> csrf, Member<String> action, Member<String> type, WholeBody whole) {
    private static final String REQUIRED = "required_claims";
    private static final String AUTH_TIME = "require_auth_time";

    /** Left out of the request when empty, so that a default or the stored value holds. */
    private static final Map<String, List<String>> KEPT = Map.of(
            Provider.OIDC, List.of("id", "issuer", "name", "client_id", "scope"),
            Provider.SAML, List.of("id", "issuer", "name", "audience", "certificate", "metadata"));

    /** Cleared when empty. */
    private static final Map<String, List<String>> CLEARED = Map.of(
            Provider.OIDC, List.of("roles_claim"),
            Provider.SAML, List.of("name_attribute", "email_attribute", "roles_attribute"));

    static String typeOf(@Nullable String text) {
        return Provider.SAML.equals(text) ? Provider.SAML : Provider.OIDC;
    }

    /** The text of each field for a stored provider. */
    static Map<String, String> fieldsOf(ProviderView provider) {
        JsonNode members = Json.MAPPER.valueToTree(provider);
        Map<String, String> fields = names(provider.type())
                .collect(Collectors.toMap(
                        name -> name, name -> members.path(name).asText("")));
        fields.put(
                REQUIRED,
                members.path(REQUIRED).isEmpty() ? "" : members.path(REQUIRED).toString());
        fields.put(AUTH_TIME, members.path(AUTH_TIME).asBoolean() ? "on" : "");
        return fields;
    }

    /** The text of each field as it was sent. A secret is never shown again. */
    Map<String, String> typed(String kind) {
        return names(kind)
                .collect(Collectors.toMap(name -> name, name -> whole.text(name).strip()));
    }

    ProviderRequest request(String kind) {
        Map<String, Object> members = new HashMap<>(typed(kind));
        KEPT.getOrDefault(kind, List.of()).forEach(name -> members.remove(name, ""));
        // The page shows the stored certificate, which new metadata is to replace.
        if (members.containsKey("metadata")) {
            members.remove("certificate");
        }
        members.remove(AUTH_TIME);
        if (kind.equals(Provider.OIDC)) {
            members.put(AUTH_TIME, whole.has(AUTH_TIME));
            members.put("client_secret", whole.text("client_secret"));
        }
        members.put("type", kind);
        members.put(REQUIRED, requiredClaims());
        return Requests.fromMap(ProviderRequest.class, members);
    }

    private JsonNode requiredClaims() {
        try {
            return whole.text(REQUIRED).isBlank() ? NullNode.getInstance() : Json.MAPPER.readTree(whole.text(REQUIRED));
        } catch (JsonProcessingException e) {
            throw ApiException.invalid("required_claims must be a JSON object, such as {\"hd\":\"example.org\"}.");
        }
    }

    private static Stream<String> names(String kind) {
        return Stream.of(
                        KEPT.getOrDefault(kind, List.of()),
                        CLEARED.getOrDefault(kind, List.of()),
                        List.of(REQUIRED, AUTH_TIME))
                .flatMap(List::stream);
    }
}
