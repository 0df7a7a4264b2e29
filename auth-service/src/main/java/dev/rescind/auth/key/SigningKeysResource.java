package dev.rescind.auth.key;

import dev.rescind.auth.body.BodyRules;
import dev.rescind.auth.http.Answers;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Listing;
import dev.rescind.auth.revocation.Report;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.OnlyRevokes;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/admin/signing-keys")
@RolesAllowed("admin")
@Tag(name = "Signing keys")
public class SigningKeysResource {
    @BodyRules(refuseUnknown = true)
    @Schema(examples = """
        {"algorithm": "ES256"}""")
    public record KeyRotation(
            @Schema(description = "RS256 or ES256. By default the one of the settings.")
            Optional<String> algorithm) {
        public KeyRotation {
            algorithm = algorithm.map(name -> name.strip().toUpperCase(Locale.ROOT));
            if (algorithm.isPresent() && !SigningSettings.ALGORITHMS.contains(algorithm.get())) {
                throw ApiException.invalid("algorithm must be RS256 or ES256.");
            }
        }
    }

    private final KeyRing keys;
    private final Reports reports;

    SigningKeysResource(KeyRing keys, Reports reports) {
        this.keys = keys;
        this.reports = reports;
    }

    @GET
    @Operation(operationId = "listSigningKeys", summary = "List the signing keys, newest first")
    public Listing<SigningKeyView> list() {
        return Listing.whole(keys.list());
    }

    @POST
    @Operation(operationId = "rotateSigningKey", summary = "Make a new key and sign with it from now on")
    @APIResponse(responseCode = "201", description = "The new key.")
    @RequestBody(required = false)
    public RestResponse<SigningKeyView> rotate(KeyRotation sent) {
        return Answers.created(keys.rotate(sent.algorithm()));
    }

    @DELETE
    @Path("{kid}")
    @OnlyRevokes
    @Operation(operationId = "revokeSigningKey", summary = "Revoke a key and every token that it signed")
    public RestResponse<Report> revoke(RoutingContext request, @RestPath String kid) {
        return reports.answer(request, () -> keys.revoke(kid));
    }
}
