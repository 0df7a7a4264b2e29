package dev.rescind.system.keycloak;

import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.keycloak.Realm;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/**
 * Sets up what Keycloak can send with no jar, as docs/start/keycloak.md has it. {@code routes} ends in the issuer's id.
 */
record StandardSignals(Realm realm, String routes) {
    /** Keycloak's own options. It sends security events every 30 s otherwise. */
    static final Map<String, String> OPTIONS = Map.of(
            "spi-ssf-transmitter--default--allow-insecure-push-targets", "true",
            "spi-ssf-transmitter--default--outbox-drainer-interval", "500ms");

    /** Returns the id of a new client. */
    String clientWithBackChannelLogout() {
        String client = UUID.randomUUID().toString();
        Map<String, String> attributes =
                Map.of("backchannel.logout.url", routes + "/logout", "backchannel.logout.session.required", "true");
        realm.admin("PUT", realm.addClient(client), Map.of("attributes", attributes));
        return client;
    }

    void pushSecurityEvents() {
        realm.admin("PUT", "", Map.of("attributes", Map.of("ssf.transmitterEnabled", "true")));
        String secret = UUID.randomUUID().toString();
        String scopes = "ssf.read ssf.manage";
        realm.add(
                "/clients",
                Map.of(
                        "clientId",
                        "rescind",
                        "secret",
                        secret,
                        "serviceAccountsEnabled",
                        true,
                        "optionalClientScopes",
                        List.of(scopes.split(" ")),
                        "attributes",
                        Map.of(
                                "ssf.enabled", "true",
                                "ssf.defaultSubjects", "ALL",
                                "ssf.validPushUrls", routes + "/events")));
        String token = realm.post(
                        "token",
                        "rescind",
                        Map.of("grant_type", "client_credentials", "client_secret", secret, "scope", scopes))
                .expect(200)
                .text("access_token");
        new Http(realm.issuer())
                .post("/ssf/transmitter/streams")
                .bearer(token)
                .json(Map.of(
                        "delivery",
                        Map.of("method", "urn:ietf:rfc:8935", "endpoint_url", routes + "/events"),
                        "events_requested",
                        List.of("https://schemas.openid.net/secevent/caep/event-type/session-revoked")))
                .send()
                .expect(201);
    }
}
