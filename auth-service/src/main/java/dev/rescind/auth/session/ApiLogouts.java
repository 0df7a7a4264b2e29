package dev.rescind.auth.session;

import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Caller;
import dev.rescind.auth.http.SessionCookies;
import dev.rescind.auth.revocation.Change;
import dev.rescind.auth.revocation.Outbox;
import dev.rescind.auth.revocation.Report;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.consumer.shared.http.Credentials;
import dev.rescind.consumer.shared.http.Refusals;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ends the sessions that a call to the API names by its access token or refresh token, and clears their cookies. */
@Singleton
final class ApiLogouts {
    private final RefreshTokens refreshTokens;
    private final Outbox outbox;
    private final Reports reports;
    private final Caller caller;
    private final SessionCookies cookies;
    private final SessionRevoker revoker;

    ApiLogouts(
            RefreshTokens refreshTokens,
            Outbox outbox,
            Reports reports,
            Caller caller,
            SessionCookies cookies,
            SessionRevoker revoker) {
        this.revoker = revoker;
        this.refreshTokens = refreshTokens;
        this.outbox = outbox;
        this.reports = reports;
        this.caller = caller;
        this.cookies = cookies;
    }

    Report logOut(RoutingContext request, LogoutRequest body) {
        Report report = reports.of(
                request,
                () -> caller.find()
                        .map(token -> end(request, token))
                        .orElseGet(() -> endByRefreshToken(request, body)));
        cookies.clearForOwnOrigin(request);
        return report;
    }

    Report logOutEverywhere(RoutingContext request, @Nullable String keep) {
        boolean keepCurrent = keep != null && !keep.isBlank();
        if (keep != null && keepCurrent && !keep.strip().equalsIgnoreCase("current")) {
            throw ApiException.invalid("keep must be current.");
        }
        Report report = reports.of(request, () -> revoker.endAll(caller.user(), keepCurrent));
        if (!keepCurrent) {
            cookies.clear(request);
        }
        return report;
    }

    /** A service's {@code sid} is its API key, which its other instances are using. */
    private Change end(RoutingContext request, VerifiedToken token) {
        return token.client().equals(token.subject())
                ? outbox.revoke(token)
                : revoker.logOut(token, Credentials.of(request.request()).fromCookie());
    }

    private Change endByRefreshToken(RoutingContext request, LogoutRequest body) {
        Refusal refusal = Refusals.remembered(request);
        if (refusal.status() != 401) {
            throw refusal.exception();
        }
        List<String> offered =
                new ArrayList<>(body.refreshToken().optional().stream().toList());
        boolean fromCookie =
                offered.isEmpty() && Credentials.of(request.request()).fromCookie();
        if (fromCookie) {
            cookies.requireOwnOrigin(request);
            offered.addAll(Credentials.cookies(request.request(), SessionCookies.REFRESH));
        }
        return offered.stream()
                .flatMap(text -> refreshTokens.read(text).stream())
                .map(token -> revoker.logOut(token, fromCookie))
                .filter(change -> !change.declined())
                .toList()
                .stream()
                .findFirst()
                .orElseThrow(() -> {
                    cookies.clearForOwnOrigin(request);
                    return refusal.exception();
                });
    }
}
