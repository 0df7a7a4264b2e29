package dev.rescind.auth.issuer;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.rescind.auth.audit.Actor;
import dev.rescind.auth.body.BodyRules;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.http.Answers;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.revocation.Report;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.OAuthEndpoint;
import dev.rescind.auth.route.PushedEvent;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/** What an issuer pushes by itself. Its signature is all the authentication there is. */
@Path("/issuers/{id}")
@PermitAll
@Tag(name = "Other issuers")
public class IssuerSignalsResource {
    @BodyRules(parseOnDemand = true)
    @Schema(name = "IssuerLogout", examples = """
        {"logout_token": "a JWT that the issuer signed"}""")
    public record Logout(@Schema(required = true) Member<String> logoutToken) {}

    @Schema(description = "RFC 8935 section 2.3.")
    public record EventError(String err, String description) {}

    private final Issuers issuers;
    private final BackChannelLogouts logouts;
    private final SecurityEvents events;
    private final Reports reports;

    IssuerSignalsResource(Issuers issuers, BackChannelLogouts logouts, SecurityEvents events, Reports reports) {
        this.issuers = issuers;
        this.logouts = logouts;
        this.events = events;
        this.reports = reports;
    }

    /** 200 even if only the store has it yet, since it is not lost and few issuers try again. */
    @POST
    @Path("logout")
    @OAuthEndpoint
    @Operation(operationId = "logOutByIssuer", summary = "Take another issuer's back-channel logout")
    public RestResponse<Report> logOut(RoutingContext request, @RestPath String id, Logout sent) {
        Actor.of(Actor.ISSUER, id).actsIn(request);
        return Answers.ok(reports.of(request, () -> logouts.logOut(id, sent.logoutToken())));
    }

    @POST
    @Path("events")
    @PushedEvent
    @Operation(operationId = "receiveIssuerEvent", summary = "Take a security event token that another issuer pushes")
    public RestResponse<EventError> receive(RoutingContext request, @RestPath String id, byte @Nullable [] token) {
        Issuer issuer = issuers.get(id);
        Actor.of(Actor.ISSUER, id).actsIn(request);
        try {
            events.receive(request, issuer, token == null ? "" : new String(token, US_ASCII));
            return RestResponse.status(202);
        } catch (RefusedException.Denied e) {
            return refusal(code(e.refusal()), e.refusal().detail());
        } catch (ApiException e) {
            if (e.problem().status() != 400) {
                throw e;
            }
            return refusal("invalid_request", e.problem().detail());
        }
    }

    /** RFC 8935 section 2.4. */
    private static String code(Refusal refusal) {
        return switch (refusal) {
            case TOKEN_UNKNOWN_KEY, TOKEN_BAD_SIGNATURE, TOKEN_WRONG_ALGORITHM -> "invalid_key";
            case TOKEN_WRONG_ISSUER -> "invalid_issuer";
            case TOKEN_WRONG_AUDIENCE -> "invalid_audience";
            default -> "invalid_request";
        };
    }

    private static RestResponse<EventError> refusal(String code, String description) {
        return Answers.json(400, new EventError(code, description))
                .header("Content-Language", "en")
                .build();
    }
}
