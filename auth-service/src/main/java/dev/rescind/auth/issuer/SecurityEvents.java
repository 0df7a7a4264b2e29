package dev.rescind.auth.issuer;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.Reports;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Pushed CAEP and RISC events (RFC 8935). Each goes by its own time, so a late or repeated one spares a later login. */
@Singleton
final class SecurityEvents {
    private static final String CAEP = "https://schemas.openid.net/secevent/caep/event-type/";
    private static final String RISC = "https://schemas.openid.net/secevent/risc/event-type/";
    private static final String SESSION_REVOKED = CAEP + "session-revoked";
    private static final String CREDENTIAL_CHANGE = CAEP + "credential-change";
    private static final int MAX_TARGETS = 20;

    private static final Set<String> REVOKING = Set.of(
            SESSION_REVOKED,
            CREDENTIAL_CHANGE,
            CAEP + "token-claims-change",
            RISC + "account-disabled",
            RISC + "account-purged",
            RISC + "account-credential-change-required",
            RISC + "credential-compromise",
            RISC + "sessions-revoked",
            "https://schemas.openid.net/secevent/oauth/event-type/tokens-revoked");

    private record Ending(List<Target> targets, long at, String reason) {}

    private final SignalTokens tokens;
    private final IssuerRevoker revoker;
    private final Reports reports;

    SecurityEvents(SignalTokens tokens, IssuerRevoker revoker, Reports reports) {
        this.tokens = tokens;
        this.revoker = revoker;
        this.reports = reports;
    }

    /** An event of any other type, such as a stream's verification, is taken and changes nothing. */
    void receive(RoutingContext request, Issuer issuer, String token) {
        JsonNode claims = tokens.verify(issuer, token, "secevent+jwt");
        List<Ending> endings = claims.path("events")
                .propertyStream()
                .filter(event -> revokes(event.getKey(), event.getValue()))
                .map(event -> ending(issuer.record(), claims, event.getKey(), event.getValue()))
                .toList();
        if (!endings.isEmpty()) {
            reports.of(
                    request,
                    false,
                    () -> endings.stream()
                            .map(ending ->
                                    revoker.revoke(issuer.record(), ending.targets(), ending.at(), ending.reason()))
                            .reduce(Change::and)
                            .orElseThrow());
        }
    }

    /** A credential that was added takes nobody's access away. */
    private static boolean revokes(String type, JsonNode event) {
        return REVOKING.contains(type)
                && !(type.equals(CREDENTIAL_CHANGE)
                        && event.path("change_type").asText().equals("create"));
    }

    private static Ending ending(IssuerRecord issuer, JsonNode claims, String type, JsonNode event) {
        // Okta and Google follow a draft, which had the subject inside the event.
        List<Target> targets = Stream.of(claims.path("sub_id"), event.path("subject"), claims)
                .map(subject -> new EventSubjects(issuer).targets(subject, type.equals(SESSION_REVOKED)))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        if (targets.isEmpty() || targets.size() > MAX_TARGETS) {
            throw ApiException.invalid(
                    "The event's subject must name a user, a session or a token by the id that access tokens have: as iss_sub, opaque or jwt_id.");
        }
        long at = Stream.of(event.path("event_timestamp"), claims.path("toe"), claims.path("iat"))
                .mapToLong(SignalTokens::second)
                .filter(second -> second > 0)
                .findFirst()
                .orElseThrow();
        return new Ending(
                targets,
                IssuerRevoker.requirePast("event_timestamp", at),
                type.substring(type.lastIndexOf('/') + 1).replace('-', '_'));
    }
}
