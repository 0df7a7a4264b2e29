package dev.rescind.auth.account;

import dev.rescind.auth.audit.AuditEntry;
import dev.rescind.auth.audit.AuditLog;
import dev.rescind.auth.http.Listing;
import dev.rescind.auth.http.Text;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.Map;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/admin/audit")
@RolesAllowed("admin")
@Tag(name = "Audit")
public class AuditResource {
    private final AuditLog log;
    private final Users users;

    AuditResource(AuditLog log, Users users) {
        this.log = log;
        this.users = users;
    }

    @GET
    @Operation(operationId = "listAuditEntries", summary = "List who did what, newest first")
    public Listing<AuditEntry> list(
            @Parameter(description = "The id or address of the account that it was done to.") @RestQuery @Nullable
                    String user,
            @Parameter(description = "The id of whoever did it, or a user's address.") @RestQuery @Nullable
                    String actor,
            @Parameter(description = "The id of a client, key, provider, issuer or receiver.") @RestQuery @Nullable
                    String target,
            @RestQuery @Nullable String action,
            @RestQuery @Nullable String cursor,
            @RestQuery @Nullable String limit) {
        return log.list(
                Map.of(
                        "user", users.idOf(user),
                        "actor", users.idOf(actor),
                        "target", Text.line(Objects.toString(target, ""), 256),
                        "action", Text.line(Objects.toString(action, ""), 64)),
                cursor,
                Listing.limit(limit));
    }
}
