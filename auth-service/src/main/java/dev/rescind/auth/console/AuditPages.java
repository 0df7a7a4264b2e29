package dev.rescind.auth.console;

import dev.rescind.auth.account.Users;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.http.Urls;
import dev.rescind.auth.route.HtmlPage;
import dev.rescind.auth.selfservice.PageFrame;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.Objects;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/console")
@PermitAll
@HtmlPage
public class AuditPages {
    private final PageFrame frame;
    private final AuditRows rows;
    private final Users users;

    AuditPages(PageFrame frame, AuditRows rows, Users users) {
        this.frame = frame;
        this.rows = rows;
        this.users = users;
    }

    @GET
    @Path("revocations")
    public Response revocations(RoutingContext request, @RestQuery @Nullable String cursor) {
        frame.admin(request);
        AuditRows.Rows found = rows.page(Map.of("action", "revoked"), cursor);
        return frame.show(
                request,
                "console/revocations",
                Map.of("entries", found.items(), "more", Urls.with("", "cursor", found.more())));
    }

    @GET
    @Path("audit")
    public Response audit(
            RoutingContext request,
            @RestQuery @Nullable String actor,
            @RestQuery @Nullable String user,
            @RestQuery @Nullable String cursor) {
        frame.admin(request);
        String by = Text.line(Objects.toString(actor, ""), 256);
        String to = Text.line(Objects.toString(user, ""), 256);
        AuditRows.Rows found = rows.page(Map.of("actor", users.idOf(by), "user", users.idOf(to)), cursor);
        return frame.show(
                request,
                "console/audit",
                Map.of(
                        "entries",
                        found.items(),
                        "actor",
                        by,
                        "user",
                        to,
                        "more",
                        found.more().isEmpty() ? "" : Urls.with("", "actor", by, "user", to, "cursor", found.more())));
    }
}
