package dev.rescind.auth.oauth;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.account.Email;
import dev.rescind.auth.account.User;
import dev.rescind.auth.account.Users;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Body;
import dev.rescind.auth.http.Caller;
import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.OAuthEndpoint;
import dev.rescind.auth.route.OnlyRevokes;
import dev.rescind.auth.route.ThirdPartiesAllowed;
import dev.rescind.auth.session.SessionRevoker;
import dev.rescind.common.shared.Reason;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;

/** draft-parecki-oauth-global-token-revocation, with the subject identifiers of RFC 9493. */
@Path("/oauth/global-token-revocation")
@OAuthEndpoint
@ThirdPartiesAllowed
public class GlobalRevocationResource {
    static final String SCOPE = "global_token_revocation";

    private final Caller caller;
    private final Users users;
    private final Reports reports;
    private final String issuer;
    private final SessionRevoker revoker;

    GlobalRevocationResource(
            Caller caller, Users users, Reports reports, CheckedSettings settings, SessionRevoker revoker) {
        this.revoker = revoker;
        this.caller = caller;
        this.users = users;
        this.reports = reports;
        this.issuer = settings.issuer();
    }

    @POST
    @OnlyRevokes
    public void revoke(RoutingContext http, byte[] bytes) {
        VerifiedToken token = caller.token();
        // The client's own token: a user cannot grant the right to log others out.
        if (!token.scopes().contains(SCOPE) || !token.client().equals(token.subject())) {
            throw Refusal.FORBIDDEN.exception();
        }
        if (!(Body.of(http, bytes).node("sub_id") instanceof ObjectNode subject)) {
            throw ApiException.invalid("sub_id must be a subject identifier.");
        }
        List<User> found = find(Body.of(subject));
        reports.of(
                        http,
                        () -> found.stream()
                                .map(user -> revoker.endAll(user.id(), Reason.GLOBAL_REVOCATION))
                                .reduce(Change::and)
                                .orElseThrow(() -> ApiException.notFound("user")))
                .requireDone();
    }

    private List<User> find(Body subject) {
        return switch (subject.text("format")) {
            case "email" -> users.withAddress(Email.of(subject.text("email")));
            case "opaque" -> users.find(subject.text("id")).stream().toList();
            case "iss_sub" ->
                subject.text("iss").equals(issuer)
                        ? users.find(subject.text("sub")).stream().toList()
                        : users.ofProvider(subject.text("iss"), subject.text("sub"));
            default -> throw ApiException.invalid("format must be email, opaque or iss_sub.");
        };
    }
}
