package dev.rescind.auth.console;

import dev.rescind.auth.account.Users;
import dev.rescind.auth.audit.Actor;
import dev.rescind.auth.audit.AuditEntry;
import dev.rescind.auth.audit.AuditLog;
import dev.rescind.auth.html.RelativeTimes;
import dev.rescind.auth.http.Listing;
import dev.rescind.common.shared.Protocol;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Describes audit entries for people, with accounts by their address where they still exist. */
@Singleton
final class AuditRows {
    private static final int PAGE_SIZE = 30;
    private static final Map<String, String> WORDS = Map.of(
            "session.started", "logged in",
            "totp.added", "second factor added",
            "totp.removed", "second factor removed",
            "email.verified", "address confirmed");

    private final AuditLog log;
    private final Users users;

    AuditRows(AuditLog log, Users users) {
        this.log = log;
        this.users = users;
    }

    /** {@code more} is the cursor of the next page, or the empty string. */
    record Rows(List<Map<String, Object>> items, String more) {}

    Rows page(Map<String, String> wanted, @Nullable String cursor) {
        Listing<AuditEntry> found = log.list(wanted, cursor, PAGE_SIZE);
        Map<String, Map<String, String>> accounts = new HashMap<>();
        Function<String, Map<String, String>> account = id -> accounts.computeIfAbsent(
                id,
                absent -> users.find(id)
                        .map(user -> Map.of("name", user.label(), "id", id))
                        .orElseGet(() -> Map.of("name", id, "id", "")));
        return new Rows(
                found.items().stream().map(entry -> row(entry, account)).toList(), Objects.toString(found.next(), ""));
    }

    private static Map<String, Object> row(AuditEntry entry, Function<String, Map<String, String>> account) {
        Map<String, Object> row = new HashMap<>();
        String what = Objects.requireNonNullElse(entry.reason(), WORDS.getOrDefault(entry.action(), entry.action()));
        row.put("what", what.replace("api_", "API_").replaceAll("[._]", " "));
        row.put(
                "revoked",
                entry.count() == null
                        ? ""
                        : RelativeTimes.count(
                                entry.count(), Objects.toString(entry.kind()).replace('_', ' ')));
        row.put("time", RelativeTimes.of(Instant.parse(entry.time()).getEpochSecond()));
        row.put(
                "actor",
                entry.actorType().equals(Actor.USER)
                        ? account.apply(entry.actor())
                        : Map.of("name", actorName(entry), "id", ""));
        row.put("address", Objects.toString(entry.address(), ""));
        row.put(
                "app",
                Objects.toString(entry.clientId(), "").equals(Protocol.OWN_CLIENT)
                        ? ""
                        : Objects.toString(entry.clientId(), ""));
        row.put("user", entry.user() == null ? "" : account.apply(entry.user()));
        row.put("target", entry.action().equals("session.started") ? "" : Objects.toString(entry.target(), ""));
        row.put("subject", Objects.toString(entry.subject(), ""));
        row.put("ids", Objects.requireNonNullElse(entry.ids(), List.of()));
        row.put("changes", String.join(", ", Objects.requireNonNullElse(entry.changes(), List.of())));
        row.put(
                "roles",
                entry.roles() == null ? "" : entry.roles().isEmpty() ? "none" : String.join(", ", entry.roles()));
        return row;
    }

    private static String actorName(AuditEntry entry) {
        return switch (entry.actorType()) {
            case "system" -> "Rescind";
            case "service" -> "a resource service";
            case "anonymous" -> "the token's holder";
            default -> "the " + entry.actorType() + " " + entry.actor();
        };
    }
}
