package dev.rescind.auth.account;

import dev.rescind.auth.http.Answers;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Listing;
import dev.rescind.auth.revocation.Edited;
import dev.rescind.auth.revocation.Report;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.OnlyRevokes;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/admin/users")
@RolesAllowed("admin")
@Tag(name = "Users")
public class UsersResource {
    private final Users users;
    private final Reports reports;
    private final SecondFactors factors;

    UsersResource(Users users, Reports reports, SecondFactors factors) {
        this.factors = factors;
        this.users = users;
        this.reports = reports;
    }

    @GET
    @Operation(operationId = "listUsers", summary = "List accounts, ordered by address")
    public Listing<UserView> list(
            @Parameter(description = "The beginning of the address.") @RestQuery @Nullable String email,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        return users.list(Objects.toString(email, ""), cursor, Listing.limit(limit))
                .map(UserView::of);
    }

    @POST
    @Operation(operationId = "createUser", summary = "Create an account")
    @APIResponse(responseCode = "201", description = "The new account.")
    @APIResponse(responseCode = "409", description = "email_taken")
    public RestResponse<UserView> create(UserRequest sent) {
        User user = users.create(Email.of(sent.email().required()), sent.newPassword(), UserFields.of(sent));
        return Answers.created("/admin/users/" + user.id(), UserView.of(user));
    }

    @GET
    @Path("{id}")
    @Operation(operationId = "getUser", summary = "Show an account")
    public UserView get(@RestPath String id) {
        return UserView.of(users.get(id));
    }

    @PATCH
    @Path("{id}")
    @OnlyRevokes
    @Operation(
            operationId = "updateUser",
            summary = "Replace members of an account",
            description = "Disabling, a new password or a removed role ends the user's sessions.")
    public RestResponse<Edited<UserView>> update(RoutingContext request, @RestPath String id, UserRequest sent) {
        if (sent.email().isGiven()
                && !Email.of(sent.email().required())
                        .value()
                        .equals(users.get(id).email())) {
            throw ApiException.invalid("email cannot be changed.");
        }
        return reports.edited(request, () -> users.update(id, UserFields.of(sent), sent.newPassword()), UserView::of);
    }

    @DELETE
    @Path("{id}/totp")
    @Operation(operationId = "resetUserTotp", summary = "Remove a user's second factor, and end their sessions")
    public RestResponse<Report> resetTotp(RoutingContext request, @RestPath String id) {
        return reports.answer(request, () -> factors.reset(id));
    }

    @DELETE
    @Path("{id}")
    @OnlyRevokes
    @Operation(operationId = "deleteUser", summary = "Delete an account and end its sessions")
    public RestResponse<Report> delete(RoutingContext request, @RestPath String id) {
        return reports.answer(request, () -> users.delete(id));
    }
}
