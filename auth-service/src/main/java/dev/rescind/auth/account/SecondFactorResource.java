package dev.rescind.auth.account;

import dev.rescind.auth.body.BodyRules;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.http.Addresses;
import dev.rescind.auth.http.Answers;
import dev.rescind.auth.http.Caller;
import dev.rescind.auth.revocation.Edited;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.core.shared.token.VerifiedToken;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestResponse;

@Path("/me/totp")
@Tag(name = "Account")
public class SecondFactorResource {
    private static final String REFUSED = "wrong_password, or forbidden for a service or a third party";

    @Schema(examples = """
            {"current_password": "correct horse battery"}""")
    @BodyRules(parseOnDemand = true)
    public record CurrentPassword(@Schema(required = true) Member<String> currentPassword) {}

    @Schema(examples = """
            {"otp": "123456"}""")
    @BodyRules(parseOnDemand = true)
    public record FirstCode(@Schema(required = true) Member<String> otp) {}

    public record Recovery(
            @Schema(description = "Each stands in for a code once. They are not shown again.")
            List<String> recoveryCodes) {
        @Override
        public String toString() {
            return "Recovery";
        }
    }

    private final SecondFactors factors;
    private final PasswordCheck passwords;
    private final Users users;
    private final Caller caller;
    private final Reports reports;
    private final Addresses addresses;

    SecondFactorResource(
            SecondFactors factors,
            PasswordCheck passwords,
            Users users,
            Caller caller,
            Reports reports,
            Addresses addresses) {
        this.factors = factors;
        this.passwords = passwords;
        this.users = users;
        this.caller = caller;
        this.reports = reports;
        this.addresses = addresses;
    }

    @POST
    @Operation(operationId = "beginTotp", summary = "Make a secret for an authenticator app")
    @APIResponse(responseCode = "403", description = REFUSED)
    @APIResponse(responseCode = "409", description = "totp_exists or conflict")
    @APIResponse(responseCode = "429", description = "too_many_attempts")
    public RestResponse<SecondFactors.Enrolment> begin(RoutingContext request, CurrentPassword sent) {
        return Answers.ok(factors.begin(checked(request, sent)));
    }

    @POST
    @Path("confirm")
    @Operation(operationId = "confirmTotp", summary = "Turn the second factor on, and end the other sessions")
    @APIResponse(responseCode = "400", description = "invalid_otp or invalid_request")
    @APIResponse(responseCode = "409", description = "totp_not_begun or conflict")
    @APIResponse(responseCode = "429", description = "too_many_attempts")
    public RestResponse<Edited<Recovery>> confirm(RoutingContext request, FirstCode sent) {
        VerifiedToken token = caller.user();
        return reports.edited(
                request,
                () -> factors.confirm(users.get(token.subject()), sent.otp().required(), token.session()),
                Recovery::new);
    }

    @DELETE
    @Operation(operationId = "removeTotp", summary = "Remove the second factor")
    @APIResponse(responseCode = "403", description = REFUSED)
    @APIResponse(responseCode = "409", description = "conflict")
    @APIResponse(responseCode = "429", description = "too_many_attempts")
    public void remove(RoutingContext request, CurrentPassword sent) {
        User user = checked(request, sent);
        reports.of(request, false, () -> factors.remove(user));
    }

    private User checked(RoutingContext request, CurrentPassword sent) {
        return passwords.confirm(
                users.get(caller.user().subject()), sent.currentPassword().required(), addresses.of(request));
    }
}
