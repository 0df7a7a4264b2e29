package dev.rescind.auth.oauth;

import dev.rescind.auth.body.Member;
import dev.rescind.auth.body.OneOrMany;
import dev.rescind.auth.http.ApiException;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** The services that a token is asked for: RFC 8707, and RFC 8693 section 2.1. Each member may be repeated. */
public record Targets(
        @Schema(description = "The services that the token is for; for a message context, its topic.")
        Member<OneOrMany> audience,

        @Schema(description = "The same as audience.") Member<OneOrMany> resource) {
    List<String> names() {
        try {
            return Stream.of(audience, resource)
                    .flatMap(member -> member.optional().stream())
                    .flatMap(names -> names.values().stream())
                    .map(String::strip)
                    .filter(name -> !name.isEmpty())
                    .distinct()
                    .toList();
        } catch (ApiException e) {
            throw new ApiException(400, "invalid_target", "resource and audience take a name or a list of names.");
        }
    }
}
