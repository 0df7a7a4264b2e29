package dev.rescind.auth.console;

import dev.rescind.auth.body.Member;
import dev.rescind.auth.body.OneOrMany;
import dev.rescind.auth.body.Requests;
import dev.rescind.auth.html.RelativeTimes;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.push.ReceiverRequest;
import dev.rescind.auth.push.ReceiverView;
import dev.rescind.auth.push.Receivers;
import dev.rescind.auth.revocation.FreshnessGuard;
import dev.rescind.auth.route.HtmlPage;
import dev.rescind.auth.selfservice.PageFrame;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

@Path("/console/receivers")
@PermitAll
@HtmlPage
public class ReceiverPages {
    private static final String PAGE = "/console/receivers";

    public record ReceiverForm(
            Member<String> csrf,
            Member<String> action,
            Member<String> id,
            Member<String> url,
            Member<String> audience,
            Member<String> authorization,
            Member<OneOrMany> events) {
        /** Without the header, which is a secret. */
        Map<String, Object> typed() {
            return Map.of(
                    "id",
                    id.orElse(""),
                    "url",
                    url.orElse(""),
                    "audience",
                    audience.orElse(""),
                    "events",
                    events.optional().map(OneOrMany::values).orElse(List.of()));
        }
    }

    private final PageFrame frame;
    private final Receivers receivers;
    private final FreshnessGuard freshnessGuard;

    ReceiverPages(PageFrame frame, Receivers receivers, FreshnessGuard freshnessGuard) {
        this.frame = frame;
        this.receivers = receivers;
        this.freshnessGuard = freshnessGuard;
    }

    @GET
    public Response list(RoutingContext request) {
        frame.admin(request);
        return listing(request, 200, Map.of("id", "", "url", "", "audience", "", "events", Receivers.EVENTS), "");
    }

    @POST
    public Response change(RoutingContext request, ReceiverForm form) {
        frame.requireAdminForm(request, form.csrf(), PAGE);
        freshnessGuard.requireFresh();
        if (form.action().orElse("").equals("delete")) {
            receivers.delete(form.id().required());
            return frame.back(PAGE, "saved");
        }
        Map<String, Object> members = new HashMap<>(form.typed());
        members.put("authorization", form.authorization().orElse(""));
        try {
            if (!form.events().isGiven()) {
                throw ApiException.invalid("Tick at least one kind of event.");
            }
            receivers.create(Requests.fromMap(ReceiverRequest.class, members));
            return frame.back(PAGE, "saved");
        } catch (ApiException e) {
            return listing(
                    request, e.problem().status(), form.typed(), e.problem().detail());
        }
    }

    private Response listing(RoutingContext request, int status, Map<String, Object> fields, String error) {
        List<?> ticked = (List<?>) fields.getOrDefault("events", List.of());
        return frame.show(
                request,
                status,
                "console/receivers",
                Map.of(
                        "receivers",
                        receivers.all().stream()
                                .map(ReceiverView::of)
                                .map(RelativeTimes::within)
                                .toList(),
                        "events",
                        Receivers.EVENTS.stream()
                                .map(name -> Map.of("name", name, "on", ticked.contains(name)))
                                .toList(),
                        "fields",
                        fields,
                        "error",
                        error));
    }
}
