package dev.rescind.auth.key;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Body;
import dev.rescind.auth.http.Listing;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.OnlyRevokes;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jboss.resteasy.reactive.RestPath;

@Path("/admin/signing-keys")
@RolesAllowed("admin")
public class SigningKeysResource {
    private final KeyRing keys;
    private final Reports reports;

    SigningKeysResource(KeyRing keys, Reports reports) {
        this.keys = keys;
        this.reports = reports;
    }

    @GET
    public Listing<ObjectNode> list() {
        return Listing.whole(keys.list());
    }

    @POST
    public Response rotate(RoutingContext request, byte[] bytes) {
        Optional<String> algorithm = Body.of(request, bytes)
                .only(Set.of("algorithm"))
                .optionalText("algorithm")
                .map(name -> name.strip().toUpperCase(Locale.ROOT));
        if (algorithm.isPresent() && !SigningSettings.ALGORITHMS.contains(algorithm.get())) {
            throw ApiException.invalid("algorithm must be RS256 or ES256.");
        }
        return Response.status(201)
                .type(MediaType.APPLICATION_JSON)
                .entity(keys.rotate(algorithm))
                .build();
    }

    @DELETE
    @Path("{kid}")
    @OnlyRevokes
    public Response revoke(RoutingContext request, @RestPath String kid) {
        return reports.of(request, () -> keys.revoke(kid)).toResponse();
    }
}
