package dev.rescind.consumer.internal.quarkusrest;

import jakarta.ws.rs.ProcessingException;
import java.util.concurrent.CompletionException;
import org.jboss.resteasy.reactive.server.UnwrapException;

/** A refusal reaches a route wrapped when it comes from a future, or from a REST client's filter. */
@UnwrapException({CompletionException.class, ProcessingException.class})
final class Unwrapping {
    private Unwrapping() {}
}
