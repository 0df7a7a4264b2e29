package dev.rescind.auth.account;

import dev.rescind.auth.body.BodyRules;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.http.Addresses;
import dev.rescind.auth.http.Answers;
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
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/")
@Tag(name = "Account")
public class AccountResource {
    @Schema(examples = """
        {"current_password": "correct horse battery", "new_password": "a staple as well"}""")
    @BodyRules(parseOnDemand = true)
    public record PasswordChange(
            @Schema(required = true) Member<String> currentPassword,
            @Schema(required = true) Member<String> newPassword) {}

    @Schema(examples = """
        {"current_password": "correct horse battery"}""")
    @BodyRules(parseOnDemand = true)
    public record AccountDeletion(
            @Schema(description = "Checked if it is sent.") Member<String> currentPassword) {}

    public record NewAccount(String id, String email) {}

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
    @Operation(operationId = "signUp", summary = "Create an account with the role user")
    @APIResponse(responseCode = "201", description = "The new account.")
    @APIResponse(responseCode = "403", description = "signup_disabled")
    @APIResponse(responseCode = "409", description = "email_taken")
    @APIResponse(responseCode = "429", description = "too_many_attempts")
    public RestResponse<NewAccount> signUp(RoutingContext request, SignupRequest sent) {
        User user = signups.signUp(sent, addresses.of(request));
        return Answers.created(new NewAccount(user.id(), user.email()));
    }

    @GET
    @Path("me")
    @Operation(operationId = "getAccount", summary = "Show the caller's account")
    public UserView me() {
        return UserView.of(users.get(caller.user().subject()));
    }

    @DELETE
    @Path("me")
    @OnlyRevokes
    @Operation(operationId = "deleteAccount", summary = "Delete the caller's account and end its sessions")
    @APIResponse(responseCode = "403", description = "wrong_password, or forbidden for a service or a third party")
    @APIResponse(responseCode = "429", description = "too_many_attempts")
    @RequestBody(required = false)
    public RestResponse<Report> delete(RoutingContext request, AccountDeletion sent) {
        String id = caller.user().subject();
        sent.currentPassword()
                .optional()
                .ifPresent(password -> passwords.confirm(users.get(id), password, addresses.of(request)));
        Report report = reports.of(request, () -> users.delete(id));
        cookies.clear(request);
        return report.toResponse();
    }

    @POST
    @Path("me/password")
    @Operation(operationId = "changePassword", summary = "Change the password and end the other sessions")
    @APIResponse(responseCode = "403", description = "wrong_password, or forbidden for a service or a third party")
    @APIResponse(responseCode = "409", description = "conflict: the password was changed in the meantime")
    @APIResponse(responseCode = "429", description = "too_many_attempts")
    public RestResponse<Report> changePassword(RoutingContext request, PasswordChange sent) {
        VerifiedToken token = caller.user();
        String chosen = sent.newPassword().required();
        User user = passwords.confirm(
                users.get(token.subject()), sent.currentPassword().required(), addresses.of(request));
        return reports.answer(request, () -> users.changePassword(user, chosen, token.session()));
    }
}
