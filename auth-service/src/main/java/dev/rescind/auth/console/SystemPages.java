package dev.rescind.auth.console;

import dev.rescind.auth.html.RelativeTimes;
import dev.rescind.auth.key.KeyRing;
import dev.rescind.auth.revocation.Enforcement;
import dev.rescind.auth.revocation.FreshnessGuard;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.auth.route.HtmlPage;
import dev.rescind.auth.selfservice.PageFrame;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Optional;

@Path("/console")
@PermitAll
@HtmlPage
public class SystemPages {
    private static final String KEYS = "/console/signing-keys";

    private final PageFrame frame;
    private final KeyRing keys;
    private final Enforcement enforcement;
    private final Reports reports;
    private final FreshnessGuard freshnessGuard;

    SystemPages(
            PageFrame frame, KeyRing keys, Enforcement enforcement, Reports reports, FreshnessGuard freshnessGuard) {
        this.freshnessGuard = freshnessGuard;
        this.frame = frame;
        this.keys = keys;
        this.enforcement = enforcement;
        this.reports = reports;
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
}
