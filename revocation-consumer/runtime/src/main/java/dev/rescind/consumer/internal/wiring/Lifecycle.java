package dev.rescind.consumer.internal.wiring;

import dev.rescind.common.shared.Loop;
import dev.rescind.common.shared.Signatures;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.feed.RevocationFeed;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.view.RevokedIds;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.jboss.logging.Logger;

@Singleton
final class Lifecycle {
    private static final Logger LOG = Logger.getLogger(Lifecycle.class);

    private final ConsumerSettings settings;
    private final IssuerKeys keys;
    private final RevocationFeed feed;
    private final Loop purge;

    Lifecycle(ConsumerSettings settings, IssuerKeys keys, RevocationFeed feed, RevokedIds view) {
        this.settings = settings;
        this.keys = keys;
        this.feed = feed;
        this.purge = new Loop("purge", settings.purgePeriod(), view::purge);
    }

    void start(@Observes StartupEvent event, Freshness freshness) {
        LOG.infof("Signatures are handled by %s", Signatures.providerName());
        if (settings.dangerouslyAcceptRevokedTokensWhileStale()) {
            LOG.warn("This instance accepts revoked tokens for as long as it is cut off from Kafka");
        }
        keys.start(settings.jwksRefreshPeriod());
        // Only the test helper's view is caught up before it has read anything.
        if (!freshness.caughtUpOnce()) {
            feed.start();
        }
        purge.start();
    }

    void stop(@Observes ShutdownEvent event) {
        keys.close();
        feed.close();
        purge.close();
    }
}
