package dev.rescind.auth.oauth;

import dev.rescind.auth.account.Email;
import dev.rescind.auth.account.User;
import dev.rescind.auth.account.Users;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Caller;
import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.session.SessionRevoker;
import dev.rescind.common.shared.Reason;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;

/** draft-parecki-oauth-global-token-revocation, with the subject identifiers of RFC 9493. */
@Singleton
final class GlobalRevocations {
    static final String SCOPE = "global_token_revocation";

    private final Caller caller;
    private final Users users;
    private final Reports reports;
    private final String issuer;
    private final SessionRevoker revoker;

    GlobalRevocations(Caller caller, Users users, Reports reports, CheckedSettings settings, SessionRevoker revoker) {
        this.revoker = revoker;
        this.caller = caller;
        this.users = users;
        this.reports = reports;
        this.issuer = settings.issuer();
    }

    void revoke(RoutingContext http, GlobalRevocationRequest sent) {
        VerifiedToken token = caller.token();
        // The client's own token: a user cannot grant the right to log others out.
        if (!token.scopes().contains(SCOPE) || !token.client().equals(token.subject())) {
            throw Refusal.FORBIDDEN.exception();
        }
        List<User> found = find(sent.subId().required());
        reports.of(
                        http,
                        () -> found.stream()
                                .map(user -> revoker.endAll(user.id(), Reason.GLOBAL_REVOCATION))
                                .reduce(Change::and)
                                .orElseThrow(() -> ApiException.notFound("user")))
                .requireDone();
    }

    private List<User> find(GlobalRevocationRequest.SubjectIdentifier subject) {
        return switch (subject.format().required()) {
            case "email" -> users.withAddress(Email.of(subject.email().required()));
            case "opaque" -> users.find(subject.id().required()).stream().toList();
            case "iss_sub" ->
                subject.iss().required().equals(issuer)
                        ? users.find(subject.sub().required()).stream().toList()
                        : users.ofProvider(
                                subject.iss().required(), subject.sub().required());
            default -> throw ApiException.invalid("format must be email, opaque or iss_sub.");
        };
    }
}
