package dev.rescind.auth.account;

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
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/admin/users")
@RolesAllowed("admin")
public class UsersResource {
    /** With the read-only ones, so that an account can be read, edited and sent back. */
    private static final Set<String> MEMBERS =
            Set.of("email", "password", "roles", "claims", "disabled", "id", "created_at");

    private final Users users;
    private final Reports reports;

    UsersResource(Users users, Reports reports) {
        this.users = users;
        this.reports = reports;
    }

    @GET
    public Listing<ObjectNode> list(
            @RestQuery @Nullable String email, @RestQuery @Nullable String cursor, @RestQuery @Nullable String limit) {
        return users.list(Objects.toString(email, ""), cursor, Listing.limit(limit))
                .map(User::toJson);
    }

    @POST
    public Response create(RoutingContext request, byte[] bytes) {
        Body body = Body.of(request, bytes).only(MEMBERS);
        User user = users.create(Email.of(body.text("email")), password(body), UserFields.of(body));
        return Response.status(201)
                .header("Location", "/admin/users/" + user.id())
                .type(MediaType.APPLICATION_JSON)
                .entity(user.toJson())
                .build();
    }

    @GET
    @Path("{id}")
    public ObjectNode get(@RestPath String id) {
        return users.get(id).toJson();
    }

    @PATCH
    @Path("{id}")
    @OnlyRevokes
    public Response update(RoutingContext request, @RestPath String id, byte[] bytes) {
        Body body = Body.of(request, bytes).only(MEMBERS);
        if (body.has("email")
                && !Email.of(body.text("email")).value().equals(users.get(id).email())) {
            throw ApiException.invalid("email cannot be changed.");
        }
        return reports.edited(request, () -> users.update(id, UserFields.of(body), password(body)), User::toJson);
    }

    @DELETE
    @Path("{id}")
    @OnlyRevokes
    public Response delete(RoutingContext request, @RestPath String id) {
        return reports.of(request, () -> users.delete(id)).toResponse();
    }

    /** An empty password is refused as too short, and not taken for "no change". */
    private static Optional<String> password(Body body) {
        return body.has("password") ? Optional.of(body.optionalText("password").orElse("")) : Optional.empty();
    }
}
