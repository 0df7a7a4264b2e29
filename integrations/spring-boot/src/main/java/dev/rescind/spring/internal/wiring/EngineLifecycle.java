package dev.rescind.spring.internal.wiring;

import dev.rescind.common.shared.Signatures;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.feed.Freshness;
import java.lang.System.Logger.Level;
import org.springframework.context.SmartLifecycle;

/**
 * Starts the engine before the web server and the listeners. It stops when its bean is destroyed: that is after both
 * have drained, and it also happens when a start fails, so the instance always signs off.
 */
final class EngineLifecycle implements SmartLifecycle {
    private static final System.Logger LOG = System.getLogger(EngineLifecycle.class.getName());

    private final Engine engine;
    private final Freshness freshness;
    private volatile boolean started;

    EngineLifecycle(Engine engine, Freshness freshness) {
        this.engine = engine;
        this.freshness = freshness;
    }

    @Override
    public void start() {
        LOG.log(Level.INFO, "Signatures are handled by " + Signatures.providerName());
        if (freshness.servesWhileStale()) {
            LOG.log(Level.WARNING, "This instance accepts revoked tokens for as long as it is cut off from Kafka");
        }
        engine.start();
        started = true;
    }

    /** A context may be stopped and started again, as Spring's test cache does, and an engine cannot. */
    @Override
    public void stop() {}

    @Override
    public boolean isRunning() {
        return started;
    }

    @Override
    public int getPhase() {
        return 0;
    }
}
