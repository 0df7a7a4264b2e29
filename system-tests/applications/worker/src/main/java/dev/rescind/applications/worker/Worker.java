package dev.rescind.applications.worker;

import jakarta.enterprise.context.ApplicationScoped;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jboss.logging.Logger;

@ApplicationScoped
public class Worker {
    private static final Logger LOG = Logger.getLogger(Worker.class);

    private final JsonWebToken sender;

    Worker(JsonWebToken sender) {
        this.sender = sender;
    }

    /** It has no security annotation, so only the channel's setting keeps an unsigned record from it. */
    @Incoming("order-events")
    public void handle(String text) {
        LOG.infof("Handled %s for %s", text, sender.getSubject());
    }
}
