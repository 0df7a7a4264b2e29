package dev.rescind.auth.federation;

import dev.rescind.auth.body.BodyRules;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.http.Answers;
import dev.rescind.auth.revocation.Report;
import dev.rescind.auth.route.OAuthEndpoint;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/oauth/providers/{id}/logout")
@PermitAll
@OAuthEndpoint
@Tag(name = "Identity providers")
public class ProviderLogoutResource {
    private final ProviderLogouts logouts;

    ProviderLogoutResource(ProviderLogouts logouts) {
        this.logouts = logouts;
    }

    @BodyRules(parseOnDemand = true)
    @Schema(examples = """
        {"logout_token": "a JWT that the provider signed"}""")
    public record BackChannelLogout(@Schema(required = true) Member<String> logoutToken) {}

    /** 200 even if only the store has it yet, since it is not lost and few providers try again. */
    @POST
    @Operation(operationId = "logOutByProvider", summary = "Take a back-channel logout from an OpenID Connect provider")
    public RestResponse<Report> logOut(RoutingContext request, @RestPath String id, BackChannelLogout sent) {
        return Answers.ok(logouts.logOut(request, id, sent.logoutToken()));
    }
}
