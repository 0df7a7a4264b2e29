package dev.rescind.auth.oauth;

import dev.rescind.auth.client.Client;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.BodyLimit;
import io.quarkus.arc.All;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Picks the grant type that a token request names, and lets it answer once the client is known and allowed it. */
@Singleton
final class Grants {
    private final ClientAuthentication clients;
    private final TokenBinding binding;
    private final Map<String, GrantType> grants;

    Grants(ClientAuthentication clients, TokenBinding binding, @All List<GrantType> grants) {
        this.binding = binding;
        this.clients = clients;
        this.grants = grants.stream().collect(Collectors.toUnmodifiableMap(GrantType::name, grant -> grant));
    }

    TokenResponse grant(RoutingContext http, TokenParameters sent) {
        GrantType grant = grants.get(sent.grantType().required().strip());
        if (grant == null) {
            throw new ApiException(
                    400,
                    "unsupported_grant_type",
                    "grant_type must be one of " + String.join(", ", new TreeSet<>(grants.keySet())) + ".");
        }
        if (sent.whole().bytes() > grant.bodyLimit()) {
            throw BodyLimit.exceeded(grant.bodyLimit());
        }
        CallingClient caller = grant.worksWithoutClient() && ClientAuthentication.isAnonymous(http, sent.client())
                ? new CallingClient(Client.own(grant.name()), Optional.empty())
                : clients.authenticate(http, sent.client());
        caller.client().requireGrant(grant.name());
        String key = grant.canBind(sent) ? binding.key(caller.client(), http) : "";
        TokenResponse answer = grant.grant(new TokenRequest(caller.client(), caller.proof(), key, sent, http));
        // RFC 6749 section 5.1: an answer that names no scope says that all which was asked for was granted.
        return answer.scope() == null && !sent.scope().orElse("").isBlank() ? answer.withNoScope() : answer;
    }
}
