package dev.rescind.consumer.internal.messaging;

import dev.rescind.consumer.message.MessageContext;
import dev.rescind.consumer.shared.token.TokenPrincipal;
import dev.rescind.core.shared.proof.ProvenMessage;
import org.eclipse.microprofile.jwt.JsonWebToken;

/** The message that a handler is running for. It is in the message's metadata and among the identity's attributes. */
record HandledMessage(ProvenMessage proven) implements MessageContext {
    static final String ATTRIBUTE = MessageContext.class.getName();

    @Override
    public String id() {
        return proven.id();
    }

    @Override
    public String actor() {
        return proven.context().token().client();
    }

    @Override
    public JsonWebToken token() {
        return TokenPrincipal.of(proven.context());
    }
}
