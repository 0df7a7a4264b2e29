package dev.rescind.auth.key;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.rescind.auth.http.Answers;
import dev.rescind.auth.route.AnyOrigin;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import dev.rescind.core.shared.feed.LogStatement;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/.well-known/jwks.json")
@PermitAll
@AnyOrigin
@Tag(name = "Discovery")
public class JwksResource {
    @Schema(description = "The public keys, as RFC 7517 section 5 has them.")
    public record KeySet(
            List<Map<String, Object>> keys,

            @Schema(description = "For the library: what a revocation log that is whole must hold.")
            @JsonProperty(Protocol.WHOLE_LOG)
            LogStatement log,

            @Schema(description = "For the library: the records of the issuers that it asked for.")
            @JsonProperty(Protocol.ISSUERS)
            @JsonInclude(JsonInclude.Include.NON_NULL)
            @Nullable
            List<Object> issuers) {}

    private final KeyRing keys;
    private final IssuerDirectory directory;

    JwksResource(KeyRing keys, IssuerDirectory directory) {
        this.directory = directory;
        this.keys = keys;
    }

    @GET
    @Operation(operationId = "getKeySet", summary = "Show the keys that verify tokens")
    public RestResponse<KeySet> jwks(
            @Parameter(description = "The library sends verify to have the log checked before the answer.")
                    @HeaderParam(Protocol.LOG_HEADER)
                    @Nullable
                    String log,
            @Parameter(
                            description =
                                    "The library sends the ids of the issuers that it trusts, with commas between them.")
                    @HeaderParam(Protocol.ISSUERS_HEADER)
                    @Nullable
                    String issuers)
            throws InterruptedException {
        KeySet own = Json.read(keys.fetchForLog("verify".equals(log)), KeySet.class);
        return Answers.ok(
                issuers == null ? own : new KeySet(own.keys(), own.log(), List.copyOf(directory.statements(issuers))));
    }
}
