package dev.rescind.keycloak.internal.delivery;

import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Logs a lasting failure when it begins, when its cause changes, once a minute, and when it ends. */
final class Trouble {
    private static final Logger LOG = Logger.getLogger(Trouble.class);
    private static final long REPEAT_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final String subject;
    private String cause = "not yet tried";
    private long loggedAt;

    Trouble(String subject) {
        this.subject = subject;
    }

    void report(String newCause) {
        if (!newCause.equals(cause) || System.nanoTime() - loggedAt > REPEAT_NANOS) {
            LOG.errorf("%s does not work: %s", subject, newCause);
            cause = newCause;
            loggedAt = System.nanoTime();
        }
    }

    void clear() {
        if (!cause.isEmpty()) {
            LOG.infof("%s works", subject);
            cause = "";
        }
    }
}
