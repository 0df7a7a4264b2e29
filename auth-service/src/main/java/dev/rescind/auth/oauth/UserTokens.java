package dev.rescind.auth.oauth;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.client.Client;
import dev.rescind.auth.client.ProvenClient;
import dev.rescind.auth.key.Grant;
import dev.rescind.auth.key.IssuedToken;
import dev.rescind.auth.key.Tokens;
import dev.rescind.common.shared.Protocol;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;

/** The one place where a client gets an access token for a user, whatever the grant. */
@Singleton
public final class UserTokens {
    private final Tokens tokens;
    private final Audiences audiences;

    UserTokens(Tokens tokens, Audiences audiences) {
        this.tokens = tokens;
        this.audiences = audiences;
    }

    /** Cuts {@code full} down to what the client may have: a third party gets its scopes, and no roles or claims. */
    public IssuedToken issue(TokenRequest request, Grant full, List<String> dependencies) {
        Client client = request.client();
        boolean firstParty = client.firstParty();
        ObjectNode claims = full.claims().deepCopy();
        if (!firstParty) {
            claims.retain(
                    full.scopes().contains("email")
                            ? List.of("amr", "auth_time", "email")
                            : List.of("amr", "auth_time"));
        } else if (!client.id().equals(Protocol.OWN_CLIENT)) {
            claims.put(Protocol.FIRST_PARTY, true);
        }
        return issueAsIs(
                request,
                new Grant(
                        full.subject(),
                        full.session(),
                        client.id(),
                        audiences.of(client, full.audiences()),
                        firstParty ? full.roles() : List.of(),
                        full.scopes(),
                        claims,
                        full.expires(),
                        full.horizon()),
                dependencies);
    }

    /** For a service that is asking about its own caller. Like any token, it dies with the key that it was got with. */
    public IssuedToken issueAsIs(TokenRequest request, Grant grant, List<String> dependencies) {
        return tokens.issue(
                Protocol.ACCESS_TOKEN_TYPE,
                grant.boundTo(request.key()),
                Stream.concat(dependencies.stream(), request.proof().map(ProvenClient::session).stream())
                        .toList());
    }

    /** Throws {@code invalid_target} unless the client may have all that the request names. */
    public List<String> audiencesAsked(TokenRequest request) {
        return audiences.asked(request.client(), request.parameters().targets());
    }
}
