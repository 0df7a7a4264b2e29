package dev.rescind.spring.internal.kafka;

import dev.rescind.core.shared.proof.ProvenMessage;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.spring.internal.identity.Authentications;
import dev.rescind.spring.kafka.MessageContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.security.authentication.AbstractAuthenticationToken;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/** The user of this thread, as Spring Security holds it. */
final class Users {
    private record Handled(String id, String actor) implements MessageContext {}

    private final Authentications authentications;

    /** The application's own, if it has one, and the static one, which its code and {@link MessageContext} read. */
    private final List<SecurityContextHolderStrategy> holders;

    Users(Authentications authentications, Stream<SecurityContextHolderStrategy> own) {
        this.authentications = authentications;
        this.holders = Stream.concat(own, Stream.of(SecurityContextHolder.getContextHolderStrategy()))
                .distinct()
                .toList();
    }

    /** Empty if there is no user. */
    Optional<VerifiedToken> current() {
        return holders.stream()
                .flatMap(holder -> Stream.ofNullable(holder.getContext().getAuthentication()))
                .filter(user -> !(user instanceof AnonymousAuthenticationToken))
                .findFirst()
                .map(this::tokenOf);
    }

    /** Sending as the service would lend a user whom Rescind did not check the service's rights. */
    private VerifiedToken tokenOf(Authentication user) {
        return authentications
                .tokenOf(user)
                .orElseThrow(() -> new IllegalStateException(
                        "The current user was not authenticated by Rescind, so nothing can be sent in their name"));
    }

    void runAs(ProvenMessage message, Runnable listener) {
        var user = (AbstractAuthenticationToken) authentications.of(message.context());
        user.setDetails(new Handled(message.id(), message.context().token().client()));
        SecurityContext context = holders.get(0).createEmptyContext();
        context.setAuthentication(user);
        holders.forEach(holder -> holder.setContext(context));
        try {
            listener.run();
        } finally {
            holders.forEach(SecurityContextHolderStrategy::clearContext);
        }
    }
}
