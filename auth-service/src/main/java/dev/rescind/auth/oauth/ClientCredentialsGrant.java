package dev.rescind.auth.oauth;

import dev.rescind.auth.client.ClientFields;
import dev.rescind.auth.client.ServiceTokens;
import dev.rescind.auth.key.Tokens;
import jakarta.inject.Singleton;
import java.util.List;

/** RFC 6749 section 4.4. */
@Singleton
final class ClientCredentialsGrant implements GrantType {
    private final ServiceTokens services;
    private final Tokens tokens;

    ClientCredentialsGrant(ServiceTokens services, Tokens tokens) {
        this.services = services;
        this.tokens = tokens;
    }

    @Override
    public String name() {
        return ClientFields.CLIENT_CREDENTIALS;
    }

    @Override
    public TokenResponse grant(TokenRequest request) {
        List<String> usual = tokens.defaultAudience();
        List<String> audiences = usual.containsAll(request.targets()) ? usual : request.allowedAudiences(usual);
        return TokenResponse.of(services.issue(
                request.proven(),
                audiences,
                request.scopesWithin(request.client().scopes()),
                request.key()));
    }
}
