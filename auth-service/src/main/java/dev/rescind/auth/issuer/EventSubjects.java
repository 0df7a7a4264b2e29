package dev.rescind.auth.issuer;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.shared.ForeignIds;
import dev.rescind.core.shared.issuer.Preset;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Reads whom a security event is about: RFC 9493, the complex subjects of the Shared Signals Framework, and their drafts. */
record EventSubjects(IssuerRecord issuer) {
    /** What Keycloak puts in a session's place when an admin logs a user out. */
    private static final String EVERY_SESSION = "ALL";

    /** Empty if it names nothing that tokens can be matched with. {@code aboutSession} says that only a session has ended. */
    List<Target> targets(JsonNode subject, boolean aboutSession) {
        ForeignIds ids = issuer.ids();
        String format = format(subject);
        if (format.equals("aliases")) {
            return subject.path("identifiers")
                    .valueStream()
                    .flatMap(alias -> targets(alias, aboutSession).stream())
                    .toList();
        }
        if (format.equals("jwt_id")) {
            return named(SignalTokens.text(subject.path("jti")))
                    .map(token -> Target.token(ids, token))
                    .toList();
        }
        if (format.equals("complex") || format.isEmpty()) {
            String session = aboutSession ? id(subject.path("session")) : "";
            List<Target> found =
                    Target.logout(issuer, session.equals(EVERY_SESSION) ? "" : session, user(subject.path("user")));
            return found.isEmpty() && format.isEmpty() ? Target.logout(issuer, "", user(subject)) : found;
        }
        // An opaque id does not say what it is the id of, so for the end of a session it is tried as both.
        return Stream.concat(
                        Target.logout(issuer, "", user(subject)).stream(),
                        Target.logout(issuer, aboutSession && format.equals("opaque") ? id(subject) : "", "").stream())
                .toList();
    }

    private String user(JsonNode subject) {
        return switch (format(subject)) {
            // Okta's access tokens have the user's login as sub, which as a rule is that address.
            case "email" ->
                issuer.terms().preset() == Preset.OKTA
                                || issuer.terms().paths().user().contains("email")
                        ? SignalTokens.text(subject.path("email"))
                        : "";
            case "aliases" ->
                subject.path("identifiers")
                        .valueStream()
                        .map(this::user)
                        .flatMap(EventSubjects::named)
                        .findFirst()
                        .orElse("");
            default -> isOfAnotherIssuer(subject) ? "" : id(subject);
        };
    }

    /** RFC 9493 section 3.2.3: {@code sub} names a user only together with {@code iss}. */
    private boolean isOfAnotherIssuer(JsonNode subject) {
        String named = ForeignIds.comparable(subject.path("iss").asText(""));
        return !named.isEmpty()
                && Stream.of(issuer.terms().issuer(), issuer.signals().issuer())
                        .filter(Objects::nonNull)
                        .map(ForeignIds::comparable)
                        .noneMatch(named::equals);
    }

    private static String id(JsonNode subject) {
        return SignalTokens.text(subject.has("sub") ? subject.path("sub") : subject.path("id"));
    }

    private static String format(JsonNode subject) {
        return subject.path("format")
                .asText(subject.path("subject_type").asText(""))
                .replace('-', '_');
    }

    private static Stream<String> named(String id) {
        return id.isEmpty() ? Stream.empty() : Stream.of(id);
    }
}
