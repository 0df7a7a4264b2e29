package dev.rescind.keycloak.internal.events;

import dev.rescind.keycloak.internal.outbox.Ending;
import dev.rescind.keycloak.internal.outbox.Reason;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.keycloak.events.Details;
import org.keycloak.events.Event;
import org.keycloak.events.EventType;
import org.keycloak.models.Constants;

/**
 * What users and clients do.
 *
 * <p>Anyone can cause an error event, and some carry ids straight from the request. So only one kind ends anything,
 * and its ids come from a refresh token whose signature and client Keycloak has checked.
 */
public final class UserEvents {
    // Nothing but these texts tells reuse from the other failures of a refresh.
    private static final Set<String> REUSE = Set.of("Maximum allowed refresh token reuse exceeded", "Stale token");
    private static final Set<EventType> ISSUING = EnumSet.of(
            EventType.LOGIN,
            EventType.CLIENT_LOGIN,
            EventType.CODE_TO_TOKEN,
            EventType.REFRESH_TOKEN,
            EventType.TOKEN_EXCHANGE,
            EventType.OAUTH2_DEVICE_CODE_TO_TOKEN,
            EventType.AUTHREQID_TO_TOKEN,
            EventType.JWT_AUTHORIZATION_GRANT,
            EventType.PERMISSION_TOKEN);

    private UserEvents() {}

    /** {@code httpMethod} is that of the event's request. */
    public static List<Ending> endings(Event event, Supplier<String> httpMethod) {
        String session = event.getSessionId();
        return switch (event.getType()) {
            case LOGOUT ->
                session == null ? List.of() : List.of(Ending.ofSession(session, logoutReason(event, httpMethod)));
            case REVOKE_GRANT -> revokedGrant(event);
            case REFRESH_TOKEN_ERROR ->
                session != null && REUSE.contains(details(event).getOrDefault(Details.REASON, ""))
                        ? List.of(Ending.ofClientSession(session, event.getClientId(), Reason.REFRESH_REUSE))
                        : List.of();
            case USER_DISABLED_BY_PERMANENT_LOCKOUT ->
                List.of(Ending.ofUser(event.getUserId(), Reason.ACCOUNT_DISABLED));
            default -> List.of();
        };
    }

    /** The {@code jti} of the access token that the event's request has made. */
    public static Optional<String> issuedToken(Event event) {
        return Optional.ofNullable(
                ISSUING.contains(event.getType()) ? details(event).get(Details.TOKEN_ID) : null);
    }

    /** Only for the log, where it tells a plain logout from the ending of a session that its user distrusts. */
    private static Reason logoutReason(Event event, Supplier<String> httpMethod) {
        if (details(event).containsKey(Details.LOGOUT_TRIGGERED_BY_REQUIRED_ACTION)
                || details(event).containsKey(Details.LOGOUT_TRIGGERED_BY_ACTION_TOKEN)) {
            return Reason.PASSWORD_CHANGED;
        }
        // Keycloak's own logout page has the same client as the account console.
        return Constants.ACCOUNT_MANAGEMENT_CLIENT_ID.equals(event.getClientId())
                        && httpMethod.get().equals("DELETE")
                ? Reason.SESSION_ENDED
                : Reason.LOGOUT;
    }

    private static List<Ending> revokedGrant(Event event) {
        Map<String, String> details = details(event);
        String token = details.get(Details.TOKEN_ID);
        if (token == null && !details.containsKey(Details.REFRESH_TOKEN_ID)) {
            return List.of(Ending.ofUser(event.getUserId(), Reason.CONSENT_WITHDRAWN));
        }
        List<Ending> endings = new ArrayList<>();
        endings.add(
                token != null
                        ? Ending.ofToken(token, Reason.TOKEN_REVOKED)
                        : clientSession(event, event.getClientId()));
        // With a token, Keycloak ends the sessions of the clients that it was exchanged for.
        String exchanged = details.get(Details.TOKEN_EXCHANGE_REVOKED_CLIENTS);
        if (exchanged != null) {
            for (String client : exchanged.split(",", -1)) {
                endings.add(clientSession(event, client));
            }
        }
        return endings;
    }

    /** Where the event names no session, the user is the least that is sure to cover it. */
    private static Ending clientSession(Event event, String client) {
        String session = event.getSessionId();
        return session == null
                ? Ending.ofUser(event.getUserId(), Reason.TOKEN_REVOKED)
                : Ending.ofClientSession(session, client, Reason.TOKEN_REVOKED);
    }

    private static Map<String, String> details(Event event) {
        return event.getDetails() == null ? Map.of() : event.getDetails();
    }
}
