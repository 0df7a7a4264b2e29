package dev.rescind.auth.console;

import dev.rescind.auth.body.Requests;
import dev.rescind.auth.html.RelativeTimes;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.issuer.IssuerChanges;
import dev.rescind.auth.issuer.IssuerRevocations;
import dev.rescind.auth.issuer.IssuerView;
import dev.rescind.auth.issuer.Issuers;
import dev.rescind.auth.issuer.RevocationRequest;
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
import org.jboss.resteasy.reactive.RestPath;

@Path("/console/issuers")
@PermitAll
@HtmlPage
public class IssuerPages {
    private static final String PAGE = "/console/issuers";

    private final PageFrame frame;
    private final Issuers issuers;
    private final IssuerChanges changes;
    private final IssuerRevocations revocations;
    private final Reports reports;
    private final FreshnessGuard freshnessGuard;

    IssuerPages(
            PageFrame frame,
            Issuers issuers,
            IssuerChanges changes,
            IssuerRevocations revocations,
            Reports reports,
            FreshnessGuard freshnessGuard) {
        this.frame = frame;
        this.issuers = issuers;
        this.changes = changes;
        this.revocations = revocations;
        this.reports = reports;
        this.freshnessGuard = freshnessGuard;
    }

    @GET
    public Response list(RoutingContext request) {
        frame.admin(request);
        return listing(request, 200, Map.of(), "");
    }

    @POST
    public Response create(RoutingContext request, IssuerForm form) {
        frame.requireAdminForm(request, form.csrf(), PAGE);
        freshnessGuard.requireFresh();
        try {
            return frame.back(PAGE + "/" + changes.create(form.request()).id(), "saved");
        } catch (ApiException e) {
            return listing(
                    request, e.problem().status(), form.typed(), e.problem().detail());
        }
    }

    @GET
    @Path("{id}")
    public Response issuer(RoutingContext request, @RestPath String id) {
        frame.admin(request);
        IssuerView issuer = IssuerView.of(issuers.get(id));
        return page(request, 200, issuer, IssuerForm.fieldsOf(issuer), "");
    }

    @POST
    @Path("{id}")
    public Response change(RoutingContext request, @RestPath String id, IssuerForm form) {
        String page = PAGE + "/" + id;
        frame.requireAdminForm(request, form.csrf(), page);
        IssuerView issuer = IssuerView.of(issuers.get(id));
        String action = form.action().required();
        try {
            return switch (action) {
                case "save" -> {
                    freshnessGuard.requireFresh();
                    yield frame.back(
                            page,
                            reports.of(
                                    request,
                                    false,
                                    () -> changes.update(id, form.request()).change()),
                            "saved");
                }
                case "revoke" ->
                    revoke(
                            request,
                            id,
                            Map.of(form.what().required(), form.which().orElse("")));
                case "revoke-all" -> revoke(request, id, Map.of("all", true));
                case "delete" -> frame.back(PAGE, reports.of(request, false, () -> changes.delete(id)), "revoked");
                default -> throw ApiException.invalid("action is unknown.");
            };
        } catch (ApiException e) {
            // With what was typed, so that one mistake does not cost the rest.
            return page(
                    request,
                    e.problem().status(),
                    issuer,
                    action.equals("save") ? form.typed() : IssuerForm.fieldsOf(issuer),
                    e.problem().detail());
        }
    }

    private Response revoke(RoutingContext request, String id, Map<String, ?> members) {
        return frame.back(
                PAGE + "/" + id,
                reports.of(
                        request,
                        false,
                        () -> revocations.revoke(id, Requests.fromMap(RevocationRequest.class, members))),
                "revoked");
    }

    private Response listing(RoutingContext request, int status, Map<String, String> fields, String error) {
        return frame.show(
                request,
                status,
                "console/issuers",
                Map.of(
                        "issuers",
                        issuers.all().stream()
                                .map(IssuerView::of)
                                .map(RelativeTimes::within)
                                .toList(),
                        "fields",
                        fields,
                        "error",
                        error));
    }

    private Response page(
            RoutingContext request, int status, IssuerView issuer, Map<String, String> fields, String error) {
        return frame.show(
                request,
                status,
                "console/issuer",
                Map.of("issuer", RelativeTimes.within(issuer), "fields", fields, "error", error));
    }
}
