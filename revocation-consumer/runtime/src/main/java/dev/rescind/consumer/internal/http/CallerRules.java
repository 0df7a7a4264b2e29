package dev.rescind.consumer.internal.http;

import dev.rescind.consumer.internal.identity.Identities;
import dev.rescind.consumer.internal.identity.ThirdPartyIdentity;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.SecurityIdentityAugmentor;
import io.quarkus.vertx.http.runtime.security.HttpSecurityUtils;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/**
 * What holds for every caller, whichever mechanism admitted its token: its socket or stream is watched, and a third
 * party is held to {@code rescind.third-parties}. It is the last augmentor, so that no other can undo it.
 */
@Singleton
public final class CallerRules implements SecurityIdentityAugmentor {
    private final boolean needScope;
    private final Challenges challenges;
    private final OpenRequests open;

    /** The auth-service sets {@code exempt}, since it has its own rule for third parties and must serve them userinfo. */
    CallerRules(
            CheckedSettings settings,
            Challenges challenges,
            OpenRequests open,
            @ConfigProperty(name = "dev.rescind.internal.admit-third-parties", defaultValue = "false") boolean exempt) {
        this.needScope = settings.thirdPartiesNeedScope() && !exempt;
        this.challenges = challenges;
        this.open = open;
    }

    /** {@code request} is null for a call to gRPC's separate server. */
    public SecurityIdentity apply(SecurityIdentity identity, VerifiedToken token, @Nullable RoutingContext request) {
        if (request != null) {
            Optional<Refusal> objection = open.watch(request, token);
            if (objection.isPresent()) {
                challenges.refuse(request, objection.get());
                throw new AuthenticationFailedException(objection.get().exception());
            }
        }
        if (!needScope || !token.thirdParty()) {
            return identity;
        }
        if (request == null) {
            return new ThirdPartyIdentity(token, identity, Map.of());
        }
        challenges.refuse(request, Refusal.FORBIDDEN);
        return new ThirdPartyIdentity(token, identity, Map.of(RoutingContext.class.getName(), request));
    }

    @Override
    public Uni<SecurityIdentity> augment(
            SecurityIdentity identity, AuthenticationRequestContext context, Map<String, Object> attributes) {
        return Uni.createFrom()
                .item(
                        attributes.get(Identities.TOKEN) instanceof VerifiedToken token
                                ? apply(identity, token, HttpSecurityUtils.getRoutingContextAttribute(attributes))
                                : identity);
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
