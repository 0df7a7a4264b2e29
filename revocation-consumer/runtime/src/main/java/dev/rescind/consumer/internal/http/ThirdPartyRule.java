package dev.rescind.consumer.internal.http;

import dev.rescind.consumer.shared.http.Refusals;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.SecurityIdentityAugmentor;
import io.quarkus.security.identity.request.AuthenticationRequest;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.quarkus.vertx.http.runtime.security.HttpSecurityUtils;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Map;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Applies {@code rescind.third-parties=need-scope}. It is the last augmentor, so that no other can undo it. */
@Singleton
final class ThirdPartyRule implements SecurityIdentityAugmentor {
    private static final String TOKEN = ThirdPartyRule.class.getName();

    private final boolean needScope;
    private final TokenMechanism mechanism;

    /** The auth-service sets {@code exempt}, since it has its own rule for third parties and must serve them userinfo. */
    ThirdPartyRule(
            CheckedSettings settings,
            TokenMechanism mechanism,
            @ConfigProperty(name = "dev.rescind.internal.admit-third-parties", defaultValue = "false") boolean exempt) {
        this.needScope = settings.thirdPartiesNeedScope() && !exempt;
        this.mechanism = mechanism;
    }

    /** The token travels with the request, since an augmentor may replace the principal. */
    static void applyTo(AuthenticationRequest request, VerifiedToken token) {
        if (token.thirdParty()) {
            request.setAttribute(TOKEN, token);
        }
    }

    @Override
    public Uni<SecurityIdentity> augment(
            SecurityIdentity identity, AuthenticationRequestContext context, Map<String, Object> attributes) {
        if (!needScope || !(attributes.get(TOKEN) instanceof VerifiedToken token)) {
            return Uni.createFrom().item(identity);
        }
        RoutingContext request = HttpSecurityUtils.getRoutingContextAttribute(attributes);
        if (request != null) {
            Refusals.remember(request, Refusal.FORBIDDEN);
            // Where smallrye-jwt's mechanism found the token, its challenge would be a 401.
            request.put(HttpAuthenticationMechanism.class.getName(), mechanism);
        }
        return Uni.createFrom().item(new ThirdPartyIdentity(token, identity, request));
    }

    @Override
    public Uni<SecurityIdentity> augment(SecurityIdentity identity, AuthenticationRequestContext context) {
        return augment(identity, context, Map.of());
    }

    @Override
    public int priority() {
        return Integer.MIN_VALUE;
    }
}
