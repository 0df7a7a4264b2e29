package dev.rescind.auth.client;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.account.UserFields;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Body;
import dev.rescind.auth.http.Ids;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.http.Urls;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import dev.rescind.common.shared.Reason;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks what an admin sends, and lays it over a client's record. */
public final class ClientFields {
    public static final String CLIENT_CREDENTIALS = "client_credentials";
    public static final String TOKEN_EXCHANGE = "urn:ietf:params:oauth:grant-type:token-exchange";

    public static final String AUTHORIZATION_CODE = "authorization_code";
    public static final String REFRESH_TOKEN = "refresh_token";
    public static final String PASSWORD = "password";

    public static final String SAML_BEARER = "urn:ietf:params:oauth:grant-type:saml2-bearer";
    public static final List<String> GRANTS = List.of(
            CLIENT_CREDENTIALS,
            AUTHORIZATION_CODE,
            REFRESH_TOKEN,
            PASSWORD,
            TOKEN_EXCHANGE,
            SAML_BEARER,
            Protocol.PRESENTED_SAML_GRANT);

    public static final String IDENTITY_ONLY = "identity_only";
    public static final String SERVES = "serves";

    private static final List<String> URL_LISTS = List.of("redirect_uris", "post_logout_redirect_uris");
    private static final String BACK_CHANNEL = "backchannel_logout_uri";
    private static final Pattern ANY_URL = Pattern.compile("\\S+");
    private static final Pattern USER_ID = Pattern.compile("(?i)[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");
    private static final Pattern AUDIENCE = Pattern.compile("[!-~]{1,200}");
    private static final String AUDIENCE_IN_WORDS = "1 to 200 ASCII characters without spaces";
    private static final Pattern TOPIC = Pattern.compile("[A-Za-z0-9._-]{1,249}");
    private static final String TOPIC_IN_WORDS = "a Kafka topic name";

    /** RFC 6749 section 3.3. */
    private static final Pattern SCOPE = Pattern.compile("[!#-\\[\\]-~]{1,128}");

    private record ListMember(String name, Pattern shape, String shapeInWords) {}

    /** Each is a right: taking an item away revokes the client's tokens. */
    private static final List<ListMember> RIGHTS = List.of(
            new ListMember("roles", UserFields.ROLE, UserFields.ROLE_IN_WORDS),
            new ListMember("scopes", SCOPE, "1 to 128 ASCII characters without spaces, quotes or backslashes"),
            new ListMember(
                    "grants",
                    Pattern.compile(GRANTS.stream().map(Pattern::quote).collect(Collectors.joining("|"))),
                    "one of " + String.join(", ", GRANTS)),
            new ListMember("audiences", AUDIENCE, AUDIENCE_IN_WORDS),
            new ListMember("produces", TOPIC, TOPIC_IN_WORDS),
            new ListMember("consumes", TOPIC, TOPIC_IN_WORDS));

    private static final Set<String> MEMBERS = Stream.concat(
                    RIGHTS.stream().map(ListMember::name),
                    Stream.of(
                            "id",
                            "name",
                            "disabled",
                            "created_at",
                            "keys",
                            "first_party",
                            IDENTITY_ONLY,
                            SERVES,
                            "public",
                            "redirect_uris",
                            "post_logout_redirect_uris",
                            BACK_CHANNEL))
            .collect(Collectors.toUnmodifiableSet());

    private ClientFields() {}

    static Client create(Body body) {
        String id = body.text("id").strip();
        // A client's id is its tokens' subject, so it must never pass for a user's.
        if (!Ids.isValid(id) || USER_ID.matcher(id).matches() || id.equals(Protocol.OWN_CLIENT)) {
            throw ApiException.invalid(
                    "id must be 1 to 64 letters, digits and ._- that start with a letter or digit, and neither a UUID nor \"rescind\".");
        }
        ObjectNode record = Json.object().put("id", id).put("name", id);
        RIGHTS.forEach(member -> record.putArray(member.name()));
        record.putArray("grants").add(CLIENT_CREDENTIALS);
        URL_LISTS.forEach(record::putArray);
        record.put(BACK_CHANNEL, "")
                .put("first_party", false)
                .put(IDENTITY_ONLY, false)
                .putArray(SERVES);
        return edit(
                new Client(record.put("disabled", false)
                        .put("created_at", Text.time(Instant.now().getEpochSecond()))),
                body);
    }

    static Client edit(Client client, Body body) {
        if (body.only(MEMBERS).has("id") && !body.text("id").strip().equals(client.id())) {
            throw ApiException.invalid("id cannot be changed.");
        }
        ObjectNode record = client.record().deepCopy();
        RIGHTS.forEach(member -> body.list(member.name(), member.shape(), member.shapeInWords())
                .ifPresent(items -> items.forEach(record.putArray(member.name())::add)));
        body.list(SERVES, AUDIENCE, AUDIENCE_IN_WORDS).ifPresent(items -> items.forEach(record.putArray(SERVES)::add));
        body.optionalText("name").ifPresent(name -> record.put("name", Text.line(name, 100)));
        for (String name : List.of("disabled", "first_party", IDENTITY_ONLY, "public")) {
            body.flag(name).ifPresent(value -> record.put(name, value));
        }
        for (String name : URL_LISTS) {
            body.list(name, ANY_URL, "a URL").ifPresent(urls -> {
                urls.forEach(url -> Urls.requireRedirectable(name, url));
                urls.forEach(record.putArray(name)::add);
            });
        }
        if (!body.node(BACK_CHANNEL).isMissingNode()) {
            record.put(
                    BACK_CHANNEL,
                    body.optionalText(BACK_CHANNEL)
                            .map(url -> Urls.requireHttp(BACK_CHANNEL, url))
                            .orElse(""));
        }
        UserFields.requireSmall("roles", record.path("roles"));
        UserFields.requireSmall("scopes", record.path("scopes"));
        return new Client(record);
    }

    static Optional<Reason> reasonToRevoke(Client before, Client after) {
        if (after.flag("disabled")) {
            return Optional.of(Reason.CLIENT_DISABLED);
        }
        // In either direction, since users agreed to an identity_only app on other terms.
        return after.flag(IDENTITY_ONLY) == before.flag(IDENTITY_ONLY)
                        && (after.flag("first_party") || !before.flag("first_party"))
                        && RIGHTS.stream()
                                .allMatch(member -> after.list(member.name()).containsAll(before.list(member.name())))
                ? Optional.empty()
                : Optional.of(Reason.RIGHT_REMOVED);
    }

    static boolean onlyTakesAway(Client before, Client after) {
        return after.record().propertyStream().allMatch(member -> {
            String name = member.getKey();
            if (member.getValue().isArray()) {
                // An empty "serves" means any audience.
                return name.equals(SERVES)
                        ? before.list(name).equals(after.list(name))
                        : before.list(name).containsAll(after.list(name));
            }
            return switch (name) {
                case "disabled", IDENTITY_ONLY -> after.flag(name) || !before.flag(name);
                case "first_party" -> before.flag(name) || !after.flag(name);
                default -> before.text(name).equals(after.text(name));
            };
        });
    }
}
