package dev.rescind.auth.account;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.Addresses;
import dev.rescind.auth.http.Body;
import dev.rescind.auth.http.Caller;
import dev.rescind.auth.http.SessionCookies;
import dev.rescind.auth.revocation.Report;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.OnlyRevokes;
import dev.rescind.core.shared.token.VerifiedToken;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;

@Path("/")
public class AccountResource {
    private final Signups signups;
    private final Users users;
    private final PasswordCheck passwords;
    private final Caller caller;
    private final Addresses addresses;
    private final Reports reports;
    private final SessionCookies cookies;

    AccountResource(
            Signups signups,
            Users users,
            PasswordCheck passwords,
            Caller caller,
            Addresses addresses,
            Reports reports,
            SessionCookies cookies) {
        this.signups = signups;
        this.users = users;
        this.passwords = passwords;
        this.caller = caller;
        this.addresses = addresses;
        this.reports = reports;
        this.cookies = cookies;
    }

    @POST
    @Path("signup")
    @PermitAll
    public Response signUp(RoutingContext request, byte[] bytes) {
        return Response.status(201)
                .type(MediaType.APPLICATION_JSON)
                .entity(signups.signUp(Body.of(request, bytes), addresses.of(request))
                        .toJson()
                        .retain("id", "email"))
                .build();
    }

    @GET
    @Path("me")
    public ObjectNode me() {
        return users.get(caller.user().subject()).toJson();
    }

    @DELETE
    @Path("me")
    @OnlyRevokes
    public Response delete(RoutingContext request, byte[] bytes) {
        String id = caller.user().subject();
        Body.of(request, bytes)
                .optionalText("current_password")
                .ifPresent(password -> passwords.confirm(users.get(id), password, addresses.of(request)));
        Report report = reports.of(request, () -> users.delete(id));
        cookies.clear(request);
        return report.toResponse();
    }

    @POST
    @Path("me/password")
    public Response changePassword(RoutingContext request, byte[] bytes) {
        VerifiedToken token = caller.user();
        Body body = Body.of(request, bytes);
        String chosen = body.text("new_password");
        User user = passwords.confirm(users.get(token.subject()), body.text("current_password"), addresses.of(request));
        return reports.of(request, () -> users.changePassword(user, chosen, token.session()))
                .toResponse();
    }
}
