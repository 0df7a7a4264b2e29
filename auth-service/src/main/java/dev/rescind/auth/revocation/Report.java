package dev.rescind.auth.revocation;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.rescind.auth.http.ApiException;
import dev.rescind.core.shared.token.Refusal;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far a revocation has come.
 *
 * @param instances there only if the caller waited for them
 * @param complete there only as false, if the store has lost sessions that may have been among those to end
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Report(
        int revoked,
        String state,
        @Nullable Confirmations instances,
        @Nullable Boolean complete) {
    Report(int revoked, String state, @Nullable Confirmations instances) {
        this(revoked, state, instances, null);
    }

    /** For a route whose answer has no body, and so can only say "done" or "not done". */
    public void requireDone() {
        if (!inLog()) {
            throw Refusal.LOG_UNAVAILABLE.exception();
        }
        if (complete != null) {
            throw new ApiException(
                    503,
                    "store_incomplete",
                    "The sessions that the store has are revoked, but it has lost some, whose tokens work until they expire.");
        }
    }

    /** It must not be called enforced, since some tokens may not have been revoked at all. */
    Report incomplete() {
        return new Report(revoked, inLog() ? "published" : state, instances, false);
    }

    public record Confirmations(int confirmed, List<String> pending) {}

    /** Whether the log has it; if not, it is stored and will be delivered. */
    public boolean inLog() {
        return !state.equals("recorded");
    }

    public Response toResponse() {
        return Response.status(inLog() ? 200 : 202)
                .type(MediaType.APPLICATION_JSON)
                .entity(this)
                .build();
    }
}
