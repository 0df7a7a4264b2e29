package dev.rescind.keycloak.internal;

import org.keycloak.common.util.Time;
import org.keycloak.events.Event;
import org.keycloak.events.EventListenerProvider;
import org.keycloak.events.admin.AdminEvent;
import org.keycloak.models.KeycloakSession;

/** Keycloak makes one as a request begins, before it looks at the user, the client or the session. */
final class RequestListener implements EventListenerProvider {
    private final long requestedAt = Time.currentTimeMillis();
    private final KeycloakSession session;
    private final Recorder recorder;

    RequestListener(KeycloakSession session, Recorder recorder) {
        this.session = session;
        this.recorder = recorder;
    }

    @Override
    public void onEvent(Event event) {
        recorder.onUserEvent(session, event, requestedAt);
    }

    @Override
    public void onEvent(AdminEvent event, boolean includeRepresentation) {
        recorder.onAdminEvent(session, event, requestedAt);
    }

    @Override
    public void close() {}
}
