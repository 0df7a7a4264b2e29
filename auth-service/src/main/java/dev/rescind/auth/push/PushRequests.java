package dev.rescind.auth.push;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.client.Client;
import dev.rescind.auth.client.Clients;
import dev.rescind.auth.key.KeyRing;
import dev.rescind.auth.settings.MasterKey;
import dev.rescind.common.shared.Json;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import jakarta.inject.Singleton;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;

/** Turns a notice into a signed request. */
@Singleton
final class PushRequests {
    static final String SESSION_REVOKED = "session-revoked";
    static final String CREDENTIAL_CHANGE = "credential-change";
    static final List<String> EVENTS = List.of(SESSION_REVOKED, CREDENTIAL_CHANGE);

    private static final String CAEP = "https://schemas.openid.net/secevent/caep/event-type/";
    private static final int LIFETIME_SECONDS = 120;

    private final Clients clients;
    private final Receivers receivers;
    private final KeyRing keys;
    private final MasterKey masterKey;
    private final String issuer;

    PushRequests(Clients clients, Receivers receivers, KeyRing keys, MasterKey masterKey, CheckedSettings settings) {
        this.clients = clients;
        this.receivers = receivers;
        this.keys = keys;
        this.masterKey = masterKey;
        this.issuer = settings.issuer();
    }

    /** The function gives nothing if the subscriber is no longer registered. */
    Function<Notice, Optional<HttpRequest>> forTarget(String target) {
        if (target.startsWith(Notice.CLIENT)) {
            Optional<Client> client = clients.findSubscriber(target.substring(Notice.CLIENT.length()));
            return notice -> client.map(found -> logout(found, notice));
        }
        Optional<Receiver> receiver = receivers.all().stream()
                .filter(found -> target.equals(Notice.RECEIVER + found.id()))
                .findFirst();
        return notice -> receiver.map(found -> securityEvent(found, notice));
    }

    /** OpenID Connect Back-Channel Logout 1.0, sections 2.4 and 2.5. Each try has a new id, since clients refuse repeats. */
    private HttpRequest logout(Client client, Notice notice) {
        long now = Instant.now().getEpochSecond();
        ObjectNode claims = Json.object()
                .put("aud", client.id())
                .put("exp", now + LIFETIME_SECONDS)
                .put("jti", UUID.randomUUID().toString())
                .put("sub", notice.user())
                .put("sid", notice.session());
        claims.putObject("events").putObject("http://schemas.openid.net/event/backchannel-logout");
        return HttpRequest.newBuilder(URI.create(client.backchannelLogoutUri()))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString("logout_token=" + sign("logout+jwt", claims, now)))
                .build();
    }

    /** RFC 8417, with the subject (RFC 9493) and the events of CAEP 1.0. */
    static ObjectNode securityEventClaims(Notice notice, String issuer, String audience) {
        ObjectNode claims = Json.object().put("aud", audience).put("jti", notice.id());
        ObjectNode user =
                Json.object().put("format", "iss_sub").put("iss", issuer).put("sub", notice.user());
        ObjectNode event = claims.putObject("events")
                .putObject(CAEP + (notice.session().isEmpty() ? CREDENTIAL_CHANGE : SESSION_REVOKED))
                .put("event_timestamp", notice.time());
        if (notice.session().isEmpty()) {
            claims.set("sub_id", user);
            String change = notice.totpChange();
            String ofPassword = notice.cause().equals("admin") ? "password_reset" : "password_changed";
            event.put("credential_type", change == null ? "password" : "app")
                    .put("change_type", change == null ? "update" : change)
                    .put("initiating_entity", notice.cause())
                    .putObject("reason_admin")
                    .put("en", change == null ? ofPassword : "second_factor_changed");
        } else {
            ObjectNode subject =
                    claims.putObject("sub_id").put("format", "complex").set("user", user);
            subject.putObject("session").put("format", "opaque").put("id", notice.session());
            event.putObject("reason_admin").put("en", notice.cause());
        }
        return claims;
    }

    /** RFC 8935 section 2.1. */
    private HttpRequest securityEvent(Receiver receiver, Notice notice) {
        ObjectNode claims = securityEventClaims(notice, issuer, receiver.audience());
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(receiver.url()))
                .header("Content-Type", "application/secevent+jwt")
                .header("Accept", "application/json");
        if (!receiver.sealedAuthorization().isEmpty()) {
            request.header("Authorization", masterKey.open(receiver.sealedAuthorization()));
        }
        return request.POST(HttpRequest.BodyPublishers.ofString(
                        sign("secevent+jwt", claims, Instant.now().getEpochSecond())))
                .build();
    }

    private String sign(String type, ObjectNode claims, long now) {
        return keys.signingKey(now + LIFETIME_SECONDS)
                .sign(type, claims.put("iss", issuer).put("iat", now));
    }
}
