package dev.rescind.auth.account;

import dev.rescind.auth.body.Member;
import dev.rescind.auth.http.Addresses;
import dev.rescind.auth.http.Answers;
import dev.rescind.auth.http.Caller;
import dev.rescind.auth.revocation.Report;
import dev.rescind.auth.revocation.Reports;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/")
@Tag(name = "Account")
public class MailedLinksResource {
    private static final String NO_MAIL = "mail_disabled: no mail server is set";

    @Schema(examples = """
            {"email": "me@example.org"}""")
    public record ForgottenPassword(@Schema(required = true) Member<String> email) {}

    @Schema(examples = """
            {"token": "from the link", "new_password": "a staple as well"}""")
    public record PasswordReset(
            @Schema(required = true) Member<String> token,
            @Schema(required = true) Member<String> newPassword) {}

    @Schema(examples = """
            {"token": "from the link"}""")
    public record EmailVerification(@Schema(required = true) Member<String> token) {}

    public record VerifiedEmail(String email, boolean emailVerified) {}

    private final MailedLinks links;
    private final Users users;
    private final Caller caller;
    private final Reports reports;
    private final Addresses addresses;

    MailedLinksResource(MailedLinks links, Users users, Caller caller, Reports reports, Addresses addresses) {
        this.links = links;
        this.users = users;
        this.caller = caller;
        this.reports = reports;
        this.addresses = addresses;
    }

    @POST
    @Path("password/forgot")
    @PermitAll
    @Operation(operationId = "askForPasswordReset", summary = "Mail a link that resets the password")
    @APIResponse(responseCode = "202", description = "The same for any address, with or without an account.")
    @APIResponse(responseCode = "403", description = NO_MAIL)
    @APIResponse(responseCode = "429", description = "too_many_attempts")
    public RestResponse<Void> forgot(ForgottenPassword sent) {
        links.askForReset(sent.email());
        return RestResponse.accepted();
    }

    @POST
    @Path("password/reset")
    @PermitAll
    @Operation(operationId = "resetPassword", summary = "Set a password with a mailed token, and end every session")
    @APIResponse(responseCode = "400", description = "invalid_token, invalid_password or invalid_request")
    @APIResponse(responseCode = "403", description = NO_MAIL)
    public RestResponse<Report> reset(RoutingContext request, PasswordReset sent) {
        return reports.answer(request, () -> links.reset(sent.token(), sent.newPassword(), addresses.of(request)));
    }

    @POST
    @Path("me/email/verification")
    @Operation(operationId = "askForEmailVerification", summary = "Mail the caller a link that verifies the address")
    @APIResponse(
            responseCode = "202",
            description = "It is queued, unless the address is verified or has had enough mails.")
    @APIResponse(responseCode = "400", description = "invalid_request: the account has no address")
    @APIResponse(responseCode = "403", description = "mail_disabled, or forbidden for a service or a third party")
    @APIResponse(responseCode = "429", description = "too_many_attempts")
    public RestResponse<Void> askForVerification() {
        links.askForVerification(users.get(caller.user().subject()));
        return RestResponse.accepted();
    }

    @POST
    @Path("email/verify")
    @PermitAll
    @Operation(operationId = "verifyEmail", summary = "Verify an address with a mailed token")
    @APIResponse(responseCode = "400", description = "invalid_token or invalid_request")
    @APIResponse(responseCode = "403", description = NO_MAIL)
    public RestResponse<VerifiedEmail> verify(EmailVerification sent) {
        User user = links.verify(sent.token());
        return Answers.ok(new VerifiedEmail(user.email(), user.emailVerified()));
    }
}
