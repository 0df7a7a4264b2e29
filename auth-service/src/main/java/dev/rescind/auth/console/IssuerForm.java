package dev.rescind.auth.console;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.body.Requests;
import dev.rescind.auth.body.WholeBody;
import dev.rescind.auth.issuer.IssuerRequest;
import dev.rescind.auth.issuer.IssuerView;
import dev.rescind.common.shared.Json;
import dev.rescind.core.shared.issuer.ClaimPaths;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The forms about another issuer. Its fields have the names of the API's members; a list has one item on each line. */
public record IssuerForm(
        Member<String> csrf, Member<String> action, Member<String> what, Member<String> which, WholeBody whole) {
    private static final List<String> PLAIN = List.of(
            "id",
            "issuer",
            "preset",
            "max_token_lifetime",
            "jwks_url",
            "heartbeat_timeout",
            "signal_issuer",
            "signal_jwks_url",
            "signal_audience");

    /** The text of each field as it was sent. */
    Map<String, String> typed() {
        return Stream.of(
                        PLAIN.stream(),
                        Stream.of("audience", "require_heartbeat"),
                        ClaimPaths.NAMES.stream().map(name -> "claims_" + name))
                .flatMap(Function.identity())
                .collect(Collectors.toMap(
                        Function.identity(), name -> whole.text(name).strip()));
    }

    /** The text of each field for a stored issuer. */
    static Map<String, String> fieldsOf(IssuerView issuer) {
        Map<String, Object> members = Json.MAPPER.convertValue(issuer, new TypeReference<HashMap<String, Object>>() {});
        Map<String, String> fields = new HashMap<>();
        PLAIN.forEach(name -> fields.put(name, shown(members.get(name))));
        ClaimPaths.NAMES.forEach(
                name -> fields.put("claims_" + name, shown(issuer.claims().get(name))));
        fields.put("audience", shown(issuer.audience()));
        fields.put("require_heartbeat", issuer.requireHeartbeat() ? "on" : "");
        return fields;
    }

    IssuerRequest request() {
        Map<String, String> typed = typed();
        Map<String, Object> members = new HashMap<>();
        PLAIN.forEach(name -> members.put(name, typed.getOrDefault(name, "")));
        members.put("audience", lines(typed.getOrDefault("audience", "")));
        members.put("require_heartbeat", whole.has("require_heartbeat"));
        Map<String, List<String>> claims = new HashMap<>();
        ClaimPaths.NAMES.forEach(name -> claims.put(name, lines(typed.getOrDefault("claims_" + name, ""))));
        claims.values().removeIf(List::isEmpty);
        members.put("claims", claims);
        return Requests.fromMap(IssuerRequest.class, members);
    }

    private static List<String> lines(String text) {
        return text.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
    }

    private static String shown(@Nullable Object value) {
        return value instanceof List<?> list
                ? list.stream().map(String::valueOf).collect(Collectors.joining("\n"))
                : Objects.toString(value, "");
    }
}
