package dev.rescind.auth.saml;

import dev.rescind.auth.client.ClientFields;
import dev.rescind.auth.oauth.GrantType;
import dev.rescind.auth.oauth.TokenRequest;
import dev.rescind.auth.oauth.TokenResponse;
import dev.rescind.common.shared.Protocol;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import jakarta.inject.Singleton;
import java.util.List;

/** RFC 7522 section 2.1. */
@Singleton
final class SamlBearerGrant implements GrantType {
    private final SamlLogins logins;
    private final String issuer;

    SamlBearerGrant(SamlLogins logins, CheckedSettings settings) {
        this.logins = logins;
        this.issuer = settings.issuer();
    }

    @Override
    public String name() {
        return ClientFields.SAML_BEARER;
    }

    @Override
    public int bodyLimit() {
        return Protocol.MAX_SAML_BODY_BYTES;
    }

    /** RFC 7521 section 4.1. The assertion is then a login like one by password. */
    @Override
    public boolean worksWithoutClient() {
        return true;
    }

    @Override
    public TokenResponse grant(TokenRequest request) {
        String endpoint = issuer + "/oauth/token";
        return logins.trade(request, false, List.of(issuer, endpoint), endpoint::equals);
    }
}
