package dev.rescind.auth.oauth;

import dev.rescind.auth.body.Member;
import dev.rescind.auth.client.Client;
import dev.rescind.auth.client.ProvenClient;
import dev.rescind.auth.http.ApiException;
import io.vertx.ext.web.RoutingContext;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A call by a known client. {@code proof} is absent for a client that only named itself. */
public record TokenRequest(
        Client client, Optional<ProvenClient> proof, TokenParameters parameters, RoutingContext http) {
    public ProvenClient proven() {
        return proof.orElseThrow(ClientAuthentication::invalidClient);
    }

    /** What the space-separated parameter asks for, or all of {@code allowed} if it is absent. Rights never widen. */
    public List<String> narrowed(Member<String> parameter, Collection<String> allowed) {
        List<String> asked = parameter
                .optional()
                .filter(text -> !text.isBlank())
                .map(text -> Stream.of(text.strip().split("\\s+")).distinct().toList())
                .orElseGet(() -> allowed.stream().sorted().toList());
        if (!allowed.containsAll(asked)) {
            throw new ApiException(
                    400, "invalid_scope", parameter.name() + " asks for more than the client or the token has.");
        }
        return asked;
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
        List<String> targets = targets().isEmpty() ? otherwise : targets();
        if (!allowed.containsAll(targets)) {
            throw new ApiException(400, "invalid_target", "The audience is not among the client's " + allowedBy + ".");
        }
        return targets;
    }
}
