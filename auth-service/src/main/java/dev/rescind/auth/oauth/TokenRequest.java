package dev.rescind.auth.oauth;

import dev.rescind.auth.client.Client;
import dev.rescind.auth.client.ProvenClient;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Text;
import io.vertx.ext.web.RoutingContext;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * A call by a known client.
 *
 * @param proof absent for a client that only named itself
 * @param key the thumbprint of the DPoP key to bind the tokens to, or empty
 */
public record TokenRequest(
        Client client, Optional<ProvenClient> proof, String key, TokenParameters parameters, RoutingContext http) {
    public ProvenClient proven() {
        return proof.orElseThrow(ClientAuthentication::invalidClient);
    }

    List<String> scopesWithin(Collection<String> held) {
        return Scopes.within(held, parameters.scope());
    }

    /** The roles that are asked for, or all that are {@code held} if none is. Rights never widen. */
    List<String> rolesWithin(Collection<String> held) {
        List<String> asked = Text.words(parameters.roles().orElse(""));
        for (String role : asked) {
            if (!held.contains(role)) {
                throw new ApiException(
                        400, "invalid_scope", "roles asks for more than the token has: " + Text.cited(role) + ".");
            }
        }
        return asked.isEmpty() ? held.stream().sorted().toList() : asked;
    }

    public List<String> targets() {
        return parameters.targets().names();
    }

    /** The targets, which must be among the client's audiences. */
    public List<String> allowedAudiences(List<String> otherwise) {
        return targetsWithin("audiences", client.audiences(), otherwise);
    }

    /** The targets, which must be topics that the client produces. */
    public List<String> allowedTopics() {
        return targetsWithin("produces", client.produces(), List.of());
    }

    private List<String> targetsWithin(String allowedBy, List<String> allowed, List<String> otherwise) {
        List<String> targets =
                targets().isEmpty() ? otherwise : parameters.targets().spelledAsIn(allowed);
        for (String target : targets) {
            if (!allowed.contains(target)) {
                throw Targets.notAmong("the client's " + allowedBy, target);
            }
        }
        return targets;
    }
}
