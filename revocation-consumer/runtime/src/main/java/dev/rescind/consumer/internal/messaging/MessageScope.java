package dev.rescind.consumer.internal.messaging;

import dev.rescind.consumer.internal.identity.CurrentToken;
import dev.rescind.consumer.internal.identity.Identities;
import dev.rescind.consumer.message.MessageContext;
import io.quarkus.arc.Arc;
import io.quarkus.arc.InjectableContext;
import io.quarkus.arc.ManagedContext;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** Gives each message a request scope of its own, on its own Vert.x context, so that no identity reaches another message. */
@Singleton
final class MessageScope {
    private final CurrentIdentityAssociation association;
    private final IdentityProviderManager identities;

    MessageScope(CurrentIdentityAssociation association, IdentityProviderManager identities) {
        this.association = association;
        this.identities = identities;
    }

    @Produces
    @RequestScoped
    MessageContext current() {
        MessageContext context = association.getIdentity().getAttribute(HandledMessage.ATTRIBUTE);
        if (context == null) {
            throw new IllegalStateException(
                    "There is a MessageContext only while a channel with user context handles a message");
        }
        return context;
    }

    /** Call it on the message's context. The result ends the scope. */
    Runnable open(HandledMessage message) {
        CurrentToken.keepOn(Vertx.currentContext(), message.proven().context().token());
        ManagedContext scope = Arc.container().requestContext();
        InjectableContext.ContextState state = scope.activate();
        return () -> scope.destroy(state);
    }

    /** Through the providers, so that the application's augmentors run as they do for a request. */
    Uni<SecurityIdentity> identity(HandledMessage message) {
        return identities
                .authenticate(Identities.Admitted.message(message.proven().context()))
                .map(identity -> QuarkusSecurityIdentity.builder(identity)
                        .addAttribute(HandledMessage.ATTRIBUTE, message)
                        .build());
    }

    void runAs(SecurityIdentity identity) {
        association.setIdentity(identity);
    }
}
