package dev.rescind.auth.oauth;

import dev.rescind.auth.body.Member;
import dev.rescind.auth.body.OneOrMany;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Text;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** The services that a token is asked for: RFC 8707, and RFC 8693 section 2.1. Each member may be repeated. */
public record Targets(
        @Schema(description = "The services that the token is for; for a message context, its topic.")
        Member<OneOrMany> audience,

        @Schema(description = "The same as audience.") Member<OneOrMany> resource) {
    static ApiException notAmong(String what, String name) {
        return new ApiException(
                400, "invalid_target", "The resource or audience is not among " + what + ": " + Text.cited(name));
    }

    /** URL libraries end a bare origin with a slash, which names the same service (RFC 3986 section 6.2.3). */
    List<String> spelledAsIn(List<String> known) {
        return names().stream()
                .map(name -> known.contains(name) || !name.matches("https?://[^/?#]+/?")
                        ? name
                        : known.stream()
                                .filter(other -> other.equals(name + "/") || name.equals(other + "/"))
                                .findFirst()
                                .orElse(name))
                .distinct()
                .toList();
    }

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
