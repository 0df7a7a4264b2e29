package dev.rescind.auth.issuer;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.rescind.auth.http.Text;
import dev.rescind.core.shared.issuer.Preset;
import dev.rescind.core.shared.issuer.RegisteredIssuer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "Issuer", description = "Another issuer. IssuerRequest explains most of the members.")
@JsonInclude(JsonInclude.Include.NON_NULL)
public record IssuerView(
        String id,
        String issuer,
        Object audience,
        long maxTokenLifetime,
        @Nullable String preset,
        @Nullable String jwksUrl,
        Map<String, Object> claims,
        long issuedAtOffset,
        long heartbeatTimeout,
        boolean requireHeartbeat,
        @Nullable String signalIssuer,
        @Nullable String signalJwksUrl,
        @Nullable String signalAudience,
        String createdAt,

        @Schema(
                enumeration = {"none", "alive", "silent"},
                description = "Whether heartbeats arrive; none if none is expected.")
        String link,

        @Nullable String lastHeartbeatAt) {
    public static IssuerView of(Issuer found) {
        RegisteredIssuer terms = found.terms();
        IssuerRecord.Signals signals = found.record().signals();
        Long heardAt = found.heardAt();
        Map<String, Object> claims = new TreeMap<>();
        terms.claims().forEach((name, paths) -> claims.put(name, oneOrMany(paths)));
        return new IssuerView(
                terms.id(),
                terms.issuer(),
                oneOrMany(terms.audiences()),
                terms.maxTokenLifetime(),
                terms.preset() == Preset.NONE ? null : terms.preset().wireName(),
                terms.jwksUrl(),
                claims,
                terms.issuedAtOffset(),
                terms.heartbeatTimeout(),
                terms.requireHeartbeat(),
                signals.issuer(),
                signals.jwksUrl(),
                signals.audience(),
                found.record().createdAt(),
                found.link().name().toLowerCase(Locale.ROOT),
                heardAt == null ? null : Text.time(heardAt));
    }

    private static Object oneOrMany(List<String> values) {
        return values.size() == 1 ? values.get(0) : values;
    }
}
