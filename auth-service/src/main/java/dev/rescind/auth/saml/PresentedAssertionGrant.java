package dev.rescind.auth.saml;

import dev.rescind.auth.http.Text;
import dev.rescind.auth.oauth.ClientAuthentication;
import dev.rescind.auth.oauth.GrantType;
import dev.rescind.auth.oauth.TokenParameters;
import dev.rescind.auth.oauth.TokenRequest;
import dev.rescind.auth.oauth.TokenResponse;
import dev.rescind.common.shared.Protocol;
import jakarta.inject.Singleton;
import java.util.List;

/** A resource service's question about an assertion that was sent to it. It says by which URLs it is known. */
@Singleton
final class PresentedAssertionGrant implements GrantType {
    private final SamlLogins logins;

    PresentedAssertionGrant(SamlLogins logins) {
        this.logins = logins;
    }

    @Override
    public String name() {
        return Protocol.PRESENTED_SAML_GRANT;
    }

    @Override
    public boolean canBind(TokenParameters sent) {
        return false;
    }

    @Override
    public int bodyLimit() {
        return Protocol.MAX_SAML_BODY_BYTES;
    }

    @Override
    public TokenResponse grant(TokenRequest request) {
        if (request.proof().isEmpty()) {
            throw ClientAuthentication.invalidClient();
        }
        return logins.trade(
                request,
                true,
                List.of(),
                AssertionConditions.under(
                        Text.words(request.parameters().recipients().orElse(""))));
    }
}
