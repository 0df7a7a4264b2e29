package dev.rescind.auth.revocation;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.rescind.auth.http.Answers;
import dev.rescind.auth.http.ApiException;
import dev.rescind.core.shared.token.Refusal;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Schema(description = "How far a revocation has come.", examples = """
        {"revoked": 2, "state": "published"}""")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Report(
        @Schema(description = "How many live sessions, tokens or keys it ended.")
        int revoked,

        @Schema(
                enumeration = {"recorded", "published", "enforced"},
                description = "Redis has it; Kafka has it too; or no instance accepts the tokens any more.")
        String state,

        @Schema(description = "Only if the caller waited for them.") @Nullable
        Confirmations instances,

        @Schema(description = "Only as false, if Redis has lost sessions that may have been among those to end.")
        @Nullable
        Boolean complete) {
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

    public RestResponse<Report> toResponse() {
        return answerWith(this);
    }

    <T> RestResponse<T> answerWith(T body) {
        return Answers.json(inLog() ? 200 : 202, body).build();
    }
}
