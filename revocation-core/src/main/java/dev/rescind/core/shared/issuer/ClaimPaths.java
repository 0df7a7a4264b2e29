package dev.rescind.core.shared.issuer;

import java.util.List;
import java.util.Map;

/** Where an issuer's tokens say each thing. Of several paths the first that is present counts; for roles, all do. */
public record ClaimPaths(
        List<String> token, List<String> session, List<String> user, List<String> client, List<String> roles) {
    public static final List<String> NAMES = List.of("token", "session", "user", "client", "roles");

    /** These paths, with those of {@code own} in place of them. Its keys are among {@link #NAMES}. */
    ClaimPaths with(Map<String, List<String>> own) {
        return new ClaimPaths(
                own.getOrDefault("token", token),
                own.getOrDefault("session", session),
                own.getOrDefault("user", user),
                own.getOrDefault("client", client),
                own.getOrDefault("roles", roles));
    }
}
