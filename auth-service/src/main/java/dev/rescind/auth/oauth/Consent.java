package dev.rescind.auth.oauth;

import dev.rescind.common.shared.Json;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a user has allowed one client, as the store keeps it.
 *
 * @param tag the client's grant tag at the time, with which the consent lapses
 * @param audiences empty if the user allowed every service
 */
record Consent(String tag, List<String> scopes, List<String> audiences) {
    /** A consent that an earlier release stored may lack members. */
    private record Stored(
            @Nullable String tag,
            @Nullable List<String> scopes,
            @Nullable List<String> audiences) {}

    static Consent of(String json) {
        Stored stored = Json.read(json, Stored.class);
        return new Consent(
                Objects.toString(stored.tag(), ""),
                Objects.requireNonNullElse(stored.scopes(), List.of()),
                Objects.requireNonNullElse(stored.audiences(), List.of()));
    }

    boolean covers(AuthorizationRequest request) {
        return scopes.containsAll(request.scopes())
                && (audiences.isEmpty()
                        || (!request.audiences().isEmpty() && audiences.containsAll(request.audiences())));
    }

    Consent and(Consent earlier) {
        return new Consent(
                tag,
                union(scopes, earlier.scopes),
                audiences.isEmpty() || earlier.audiences.isEmpty() ? List.of() : union(audiences, earlier.audiences));
    }

    private static List<String> union(List<String> some, List<String> others) {
        return Stream.concat(some.stream(), others.stream()).distinct().sorted().toList();
    }
}
