package dev.rescind.keycloak.internal;

import dev.rescind.keycloak.internal.delivery.IssuedToken;
import dev.rescind.keycloak.internal.delivery.Relay;
import dev.rescind.keycloak.internal.events.AdminEvents;
import dev.rescind.keycloak.internal.events.ModelEvents;
import dev.rescind.keycloak.internal.events.UserEvents;
import dev.rescind.keycloak.internal.outbox.Ending;
import dev.rescind.keycloak.internal.outbox.TransactionEndings;
import java.util.List;
import org.jboss.logging.Logger;
import org.keycloak.events.Event;
import org.keycloak.events.admin.AdminEvent;
import org.keycloak.models.KeycloakSession;
import org.keycloak.provider.ProviderEvent;

/** Puts what the events of the served realms end into the outbox. All of it runs in Keycloak's requests. */
final class Recorder {
    private static final Logger LOG = Logger.getLogger(Recorder.class);

    private final ListenerSettings settings;
    private final Relay relay;

    Recorder(ListenerSettings settings, Relay relay) {
        this.settings = settings;
        this.relay = relay;
    }

    void onUserEvent(KeycloakSession session, Event event, long requestedAt) {
        String issuer = settings.issuersByRealm().get(event.getRealmName());
        if (issuer == null) {
            return;
        }
        store(
                session,
                issuer,
                UserEvents.endings(
                        event, () -> session.getContext().getHttpRequest().getHttpMethod()));
        UserEvents.issuedToken(event)
                .ifPresent(token -> relay.issued(new IssuedToken(
                        issuer,
                        token,
                        event.getSessionId(),
                        event.getUserId(),
                        event.getClientId(),
                        requestedAt,
                        event.getTime())));
    }

    void onAdminEvent(KeycloakSession session, AdminEvent event, long requestedAt) {
        String issuer = settings.issuersByRealm().get(event.getRealmName());
        if (issuer != null) {
            var events = new AdminEvents(session, event);
            store(session, issuer, events.endings());
            if (settings.passwordReset()) {
                store(session, issuer, events.passwordResets(requestedAt));
            }
            if (settings.removedRole()) {
                store(session, issuer, events.removedRoles());
            }
        }
    }

    /** Keycloak logs what a listener throws for the two kinds above, but for this kind it would fail the request. */
    void onModelEvent(ProviderEvent event) {
        try {
            ModelEvents.read(event, settings.removedRole()).ifPresent(change -> {
                String issuer = settings.issuersByRealm().get(change.realm().getName());
                if (issuer != null) {
                    store(change.session(), issuer, change.endings().get());
                }
            });
        } catch (RuntimeException e) {
            LOG.errorf(e, "Rescind will not hear of %s", event.getClass().getName());
        }
    }

    private void store(KeycloakSession session, String issuer, List<Ending> endings) {
        endings.forEach(
                ending -> TransactionEndings.of(session, relay::committed).add(issuer, ending));
    }
}
