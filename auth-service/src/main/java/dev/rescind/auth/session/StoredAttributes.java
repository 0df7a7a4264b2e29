package dev.rescind.auth.session;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.session.SessionAttributes.GrantTerms;
import dev.rescind.auth.session.SessionAttributes.ProviderProof;
import dev.rescind.auth.session.SessionAttributes.Upstream;
import dev.rescind.common.shared.Json;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The stored form of {@link SessionAttributes}: one flat JSON object, which the scripts read too. A set is an object
 * whose members are true, and a script tells by the presence of {@code upstream} and {@code providers} how the user
 * came. Release 0.1.0 wrote fewer members.
 */
final class StoredAttributes {
    private StoredAttributes() {}

    /** {@code audiences} is a JSON list that overrides the attribute of that name, or the empty string. */
    static SessionAttributes read(String text, String audiences) {
        JsonNode json = text.isEmpty() ? Json.object() : Json.read(text, JsonNode.class);
        return new SessionAttributes(
                new GrantTerms(
                        Json.strings(json.path("scopes")),
                        Json.strings(
                                audiences.isEmpty() ? json.path("audiences") : Json.read(audiences, JsonNode.class)),
                        Json.strings(json.path("resources")),
                        json.path("tag").asText(),
                        json.path("auth_time").asLong()),
                names(json.path("providers")),
                json.has("upstream")
                        ? new Upstream(
                                names(json.path("upstream")),
                                json.path("upstream_at").asLong())
                        : null,
                new ProviderProof(
                        json.path("upstream_auth_time").asLong(),
                        json.has("authenticated_ms")
                                ? json.path("authenticated_ms").asLong()
                                : null,
                        json.path("unproven").asBoolean()));
    }

    static String write(SessionAttributes attributes) {
        ObjectNode json = Json.object();
        GrantTerms grant = attributes.grant();
        if (!grant.equals(GrantTerms.NONE)) {
            json.putPOJO("scopes", grant.scopes())
                    .putPOJO("audiences", grant.audiences())
                    .putPOJO("resources", grant.resources())
                    .put("tag", grant.tag())
                    .put("auth_time", grant.authTime());
        }
        if (!attributes.providers().isEmpty()) {
            json.set("providers", set(attributes.providers()));
        }
        Upstream upstream = attributes.upstream();
        if (upstream != null) {
            json.put("upstream_at", upstream.issuedAt()).set("upstream", set(upstream.sessions()));
        }
        ProviderProof proof = attributes.proof();
        if (proof.authenticatedMillis() != null) {
            json.put("upstream_auth_time", proof.authTime())
                    .put("authenticated_ms", proof.authenticatedMillis())
                    .put("unproven", proof.unproven());
        }
        return json.toString();
    }

    private static Set<String> names(JsonNode set) {
        return set.propertyStream().map(Map.Entry::getKey).collect(Collectors.toUnmodifiableSet());
    }

    private static ObjectNode set(Set<String> names) {
        ObjectNode set = Json.object();
        names.forEach(name -> set.put(name, true));
        return set;
    }
}
