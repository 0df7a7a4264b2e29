package dev.rescind.consumer.message;

import org.eclipse.microprofile.jwt.JsonWebToken;

/** Whose message is being handled. Inject it beside an {@code @Incoming} method, or read it from a message's metadata. */
public interface MessageContext {
    /** The same for every delivery and every copy of one record, so it can serve as the key for idempotence. */
    String id();

    /** The client id of the service that sent the message. The {@code act} claim has the whole chain. */
    String actor();

    /** The subject, the roles and the other claims. It is no bearer token: no route accepts it. */
    JsonWebToken token();
}
