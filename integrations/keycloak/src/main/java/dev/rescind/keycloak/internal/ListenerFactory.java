package dev.rescind.keycloak.internal;

import static java.util.Objects.requireNonNull;

import dev.rescind.keycloak.internal.delivery.AuthService;
import dev.rescind.keycloak.internal.delivery.Relay;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.keycloak.Config;
import org.keycloak.events.EventListenerProvider;
import org.keycloak.events.EventListenerProviderFactory;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.utils.PostMigrationEvent;

/** Keycloak's way into the jar. */
public final class ListenerFactory implements EventListenerProviderFactory {
    private static final Logger LOG = Logger.getLogger(ListenerFactory.class);

    private @Nullable ListenerSettings settings;
    private @Nullable Relay relay;
    private @Nullable Recorder recorder;

    @Override
    public String getId() {
        return "rescind";
    }

    /** No realm has to list the listener, and no realm's admin can take it away. */
    @Override
    public boolean isGlobal() {
        return true;
    }

    // Keycloak has no other way to list the options that are set.
    @SuppressWarnings("deprecation")
    @Override
    public void init(Config.Scope config) {
        settings = ListenerSettings.read(config::get, config.getPropertyNames());
        if (settings.sendsKeyInClear()) {
            LOG.warnf("%s is not https, so the network can read Rescind's client key", settings.url());
        }
    }

    @Override
    public void postInit(KeycloakSessionFactory keycloak) {
        ListenerSettings given = requireNonNull(settings);
        var auth = new AuthService(given.url(), given.clientId(), given.clientKey());
        var sender = new Relay(keycloak, given.issuersByRealm(), auth);
        var changes = new Recorder(given, sender);
        relay = sender;
        recorder = changes;
        keycloak.register(event -> {
            if (event instanceof PostMigrationEvent) {
                sender.start();
            } else {
                changes.onModelEvent(event);
            }
        });
    }

    @Override
    public EventListenerProvider create(KeycloakSession session) {
        return new RequestListener(session, requireNonNull(recorder));
    }

    @Override
    public void close() {
        if (relay != null) {
            relay.close();
        }
    }
}
