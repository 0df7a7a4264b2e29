package dev.rescind.auth.selfservice;

import dev.rescind.auth.account.MailedLinks;
import dev.rescind.auth.account.Passwords;
import dev.rescind.auth.account.User;
import dev.rescind.auth.html.RelativeTimes;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.oauth.Consents;
import dev.rescind.auth.session.Sessions;
import dev.rescind.auth.session.Visitor;
import dev.rescind.common.shared.Protocol;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.Map;

/** Renders the account page, to which the forms of several classes lead back. */
@Singleton
final class AccountOverview {
    static final String PAGE = "/account";

    private final PageFrame frame;
    private final DeviceRows devices;
    private final Sessions sessions;
    private final Consents consents;
    private final Passwords rules;
    private final MailedLinks links;

    AccountOverview(
            PageFrame frame,
            DeviceRows devices,
            Sessions sessions,
            Consents consents,
            Passwords rules,
            MailedLinks links) {
        this.frame = frame;
        this.devices = devices;
        this.sessions = sessions;
        this.consents = consents;
        this.rules = rules;
        this.links = links;
    }

    Response show(RoutingContext request, Visitor visitor) {
        return page(request, visitor, 200, "");
    }

    Response refuse(RoutingContext request, Visitor visitor, ApiException e) {
        return page(
                request,
                visitor,
                e.problem().status(),
                e.problem().code().equals("wrong_password")
                        ? "The current password is wrong, so nothing was changed."
                        : e.problem().detail());
    }

    private Response page(RoutingContext request, Visitor visitor, int status, String error) {
        User user = visitor.user();
        return frame.show(
                request,
                status,
                "account",
                Map.of(
                        "devices",
                                devices.describe(
                                        sessions.of(user.id()).stream()
                                                .filter(session ->
                                                        session.client().equals(Protocol.OWN_CLIENT)),
                                        visitor.session().id()),
                        "apps",
                                consents.apps(user.id()).stream()
                                        .map(app -> Map.of(
                                                "id", app.id(),
                                                "name", app.name(),
                                                "scopes", app.scopes(),
                                                "identity_only", app.identityOnly(),
                                                "active", app.used() > 0,
                                                "used", RelativeTimes.of(app.used())))
                                        .toList(),
                        "provider", user.provider(),
                        "unverified", links.enabled() && !user.email().isEmpty() && !user.emailVerified(),
                        "totp",
                                Map.of(
                                        "on",
                                        user.totp(),
                                        "codes",
                                        RelativeTimes.count(user.recoveryCodes(), "recovery code"),
                                        "needed",
                                        visitor.adminWithheld(),
                                        "lost_at_reset",
                                        links.enabled() && user.addressUnproven()),
                        "min_length", rules.minLength(),
                        "error", error));
    }
}
