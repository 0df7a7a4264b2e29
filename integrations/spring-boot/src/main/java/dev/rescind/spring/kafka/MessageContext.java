package dev.rescind.spring.kafka;

import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;

/** The record that a listener on a protected topic is handling. It is the details of the listener's authentication. */
public interface MessageContext {
    /** The same for every delivery and every copy of one record, so it can serve as the key for idempotence. */
    String id();

    /** The client id of the service that sent the record. The {@code act} claim has the whole chain. */
    String actor();

    /** Throws an {@link IllegalStateException} anywhere but in such a listener. */
    static MessageContext current() {
        Authentication user = SecurityContextHolder.getContext().getAuthentication();
        if (user != null && user.getDetails() instanceof MessageContext message) {
            return message;
        }
        throw new IllegalStateException("There is a MessageContext only while a listener on a protected topic runs");
    }
}
