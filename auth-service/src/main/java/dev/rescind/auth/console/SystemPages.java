package dev.rescind.auth.console;

import dev.rescind.auth.html.RelativeTimes;
import dev.rescind.auth.http.Urls;
import dev.rescind.auth.key.KeyRing;
import dev.rescind.auth.revocation.Enforcement;
import dev.rescind.auth.revocation.FreshnessGuard;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.HtmlPage;
import dev.rescind.auth.selfservice.PageFrame;
import dev.rescind.common.Revocation;
import dev.rescind.common.shared.ForeignIds;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.feed.LogPages;
import dev.rescind.core.shared.feed.LogPosition;
import dev.rescind.core.shared.token.Refusal;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;

@Path("/console")
@PermitAll
@HtmlPage
public class SystemPages {
    private static final String KEYS = "/console/signing-keys";
    private static final int RECENT = 50;

    private final PageFrame frame;
    private final KeyRing keys;
    private final Enforcement enforcement;
    private final Reports reports;
    private final LogPages log;
    private final Freshness freshness;
    private final FreshnessGuard freshnessGuard;

    SystemPages(
            PageFrame frame,
            KeyRing keys,
            Enforcement enforcement,
            Reports reports,
            LogPages log,
            Freshness freshness,
            FreshnessGuard freshnessGuard) {
        this.freshnessGuard = freshnessGuard;
        this.frame = frame;
        this.keys = keys;
        this.enforcement = enforcement;
        this.reports = reports;
        this.log = log;
        this.freshness = freshness;
    }

    @GET
    @Path("signing-keys")
    public Response signingKeys(RoutingContext request) {
        frame.admin(request);
        return frame.show(
                request,
                "console/signing-keys",
                Map.of("keys", keys.list().stream().map(RelativeTimes::within).toList()));
    }

    @POST
    @Path("signing-keys")
    public Response changeKeys(RoutingContext request, ActionForm form) {
        frame.requireAdminForm(request, form.csrf(), KEYS);
        if (form.action().required().equals("rotate")) {
            freshnessGuard.requireFresh();
            keys.rotate(Optional.empty());
            return frame.back(KEYS, "saved");
        }
        return frame.back(
                KEYS, reports.of(request, false, () -> keys.revoke(form.id().required())), "revoked");
    }

    @GET
    @Path("instances")
    public Response instances(RoutingContext request) {
        frame.admin(request);
        return frame.show(
                request,
                "console/instances",
                Map.of(
                        "instances",
                        enforcement.instances().stream()
                                .map(RelativeTimes::within)
                                .toList()));
    }

    @GET
    @Path("revocations")
    public Response revocations(RoutingContext request) {
        frame.admin(request);
        List<Map<String, Object>> newestFirst = new ArrayList<>();
        try {
            for (Revocation entry : log.read(
                            Math.max(
                                    0,
                                    freshness
                                                    .position()
                                                    .map(LogPosition::offset)
                                                    .orElse(0L)
                                            - RECENT),
                            2 * RECENT)
                    .items()) {
                // Another issuer's user has no account to find here.
                String subject = ForeignIds.isForeign(entry.id()) ? "" : Objects.toString(entry.subject(), "");
                newestFirst.add(
                        0,
                        Map.of(
                                "kind",
                                entry.kind(),
                                "id",
                                entry.id(),
                                "subject",
                                subject,
                                "link",
                                Urls.with("", "q", subject),
                                "reason",
                                entry.reason().replace("api_", "API_").replace('_', ' '),
                                "until",
                                RelativeTimes.of(Math.min(entry.until(), 99_999_999_999L))));
            }
        } catch (KafkaException e) {
            throw Refusal.LOG_UNAVAILABLE.exception();
        }
        return frame.show(request, "console/revocations", Map.of("revocations", newestFirst));
    }
}
