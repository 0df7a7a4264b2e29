package dev.rescind.consumer.saml;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A caller whose assertion has been verified.
 *
 * @param name the provider's name attribute, or else the {@code NameID}
 * @param attributes every attribute of the assertion, by its {@code Name}
 */
public record SamlCaller(String issuer, String name, Set<String> roles, Map<String, List<String>> attributes) {
    public SamlCaller {
        roles = Set.copyOf(roles);
        attributes = Map.copyOf(attributes);
    }

    public SamlCaller withName(String other) {
        return new SamlCaller(issuer, other, roles, attributes);
    }

    public SamlCaller withRoles(Set<String> others) {
        return new SamlCaller(issuer, name, others, attributes);
    }
}
