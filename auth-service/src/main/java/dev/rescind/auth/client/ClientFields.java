package dev.rescind.auth.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.account.UserFields;
import dev.rescind.auth.body.ListRule;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Ids;
import dev.rescind.auth.http.RedirectUris;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.http.Urls;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import dev.rescind.common.shared.Reason;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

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
    public static final String REQUIRE_PKCE = "require_pkce";
    public static final String DPOP = "dpop";
    public static final String SERVES = "serves";

    private static final List<String> URL_LISTS = List.of("redirect_uris", "post_logout_redirect_uris");
    private static final String BACK_CHANNEL = "backchannel_logout_uri";
    private static final ListRule URLS = new ListRule(Pattern.compile("\\S+"), "a URL");
    private static final Pattern USER_ID = Pattern.compile("(?i)[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");
    private static final ListRule AUDIENCES =
            new ListRule(Pattern.compile("[!-~]{1,200}"), "1 to 200 ASCII characters without spaces");
    private static final ListRule TOPICS = new ListRule(Pattern.compile("[A-Za-z0-9._-]{1,249}"), "a Kafka topic name");
    private static final ListRule GRANT_TYPES = new ListRule(
            Pattern.compile(GRANTS.stream().map(Pattern::quote).collect(Collectors.joining("|"))),
            "one of " + String.join(", ", GRANTS));

    /** RFC 6749 section 3.3. */
    private static final ListRule SCOPES = new ListRule(
            Pattern.compile("[!#-\\[\\]-~]{1,128}"), "1 to 128 ASCII characters without spaces, quotes or backslashes");

    /** Each is a right: taking an item away revokes the client's tokens. */
    private static final List<Function<Client, List<String>>> RIGHTS = List.of(
            Client::roles, Client::scopes, Client::grants, Client::audiences, Client::produces, Client::consumes);

    private ClientFields() {}

    static Client create(ClientRequest sent) {
        String id = sent.id().required().strip();
        // A client's id is its tokens' subject, so it must never pass for a user's.
        if (!Ids.isValid(id) || USER_ID.matcher(id).matches() || id.equals(Protocol.OWN_CLIENT)) {
            throw ApiException.invalid(
                    "id must be 1 to 64 letters, digits and ._- that start with a letter or digit, and neither a UUID nor \"rescind\".");
        }
        ObjectNode record = Json.object().put("id", id).put("name", id);
        List.of("roles", "scopes", "grants", "audiences", "produces", "consumes")
                .forEach(record::putArray);
        record.putArray("grants").add(CLIENT_CREDENTIALS);
        URL_LISTS.forEach(record::putArray);
        record.put(BACK_CHANNEL, "")
                .put("first_party", false)
                .put(IDENTITY_ONLY, false)
                .put(REQUIRE_PKCE, false)
                .put(DPOP, Dpop.OFF.wireName())
                .putArray(SERVES);
        return edit(
                Client.of(record.put("disabled", false)
                        .put("created_at", Text.time(Instant.now().getEpochSecond()))
                        .toString()),
                sent);
    }

    static Client edit(Client client, ClientRequest sent) {
        sent.whole().refuseUnknown();
        if (sent.id().isGiven() && !sent.id().required().strip().equals(client.id())) {
            throw ApiException.invalid("id cannot be changed.");
        }
        // On the stored text, so that what a later release wrote there survives a rolling upgrade.
        ObjectNode record = Json.read(client.stored(), ObjectNode.class);
        replace(record, sent.roles(), UserFields.ROLES);
        replace(record, sent.scopes(), SCOPES);
        replace(record, sent.grants(), GRANT_TYPES);
        replace(record, sent.audiences(), AUDIENCES);
        replace(record, sent.produces(), TOPICS);
        replace(record, sent.consumes(), TOPICS);
        replace(record, sent.serves(), AUDIENCES);
        sent.name().optional().ifPresent(name -> record.put("name", Text.line(name, 100)));
        sent.dpop().optional().ifPresent(name -> record.put(DPOP, Dpop.of(name).wireName()));
        for (Member<Boolean> flag : List.of(
                sent.disabled(), sent.firstParty(), sent.identityOnly(), sent.publicClient(), sent.requirePkce())) {
            flag.optional().ifPresent(value -> record.put(flag.name(), value));
        }
        for (Member<List<String>> urls : List.of(sent.redirectUris(), sent.postLogoutRedirectUris())) {
            replace(record, urls, URLS).forEach(url -> RedirectUris.requireRegistrable(urls.name(), url));
        }
        if (sent.backchannelLogoutUri().isMentioned()) {
            record.put(
                    BACK_CHANNEL,
                    sent.backchannelLogoutUri()
                            .optional()
                            .map(url -> Urls.requireHttp(BACK_CHANNEL, url))
                            .orElse(""));
        }
        UserFields.requireSmall("roles", record.path("roles"));
        UserFields.requireSmall("scopes", record.path("scopes"));
        return Client.of(record.toString());
    }

    /** Leaves the list as it is unless one was sent, and returns the items that were. */
    private static List<String> replace(ObjectNode record, Member<List<String>> list, ListRule rule) {
        Optional<List<String>> items = rule.check(list);
        items.ifPresent(checked -> checked.forEach(record.putArray(list.name())::add));
        return items.orElse(List.of());
    }

    static Optional<Reason> reasonToRevoke(Client before, Client after) {
        if (after.disabled()) {
            return Optional.of(Reason.CLIENT_DISABLED);
        }
        // In either direction, since users agreed to an identity_only app on other terms.
        return after.identityOnly() == before.identityOnly()
                        && (after.firstParty() || !before.firstParty())
                        && RIGHTS.stream().allMatch(right -> right.apply(after).containsAll(right.apply(before)))
                ? Optional.empty()
                : Optional.of(Reason.RIGHT_REMOVED);
    }

    /** By the stored members, so that one which is added later counts as a widening until it is named here. */
    static boolean onlyTakesAway(Client before, Client after) {
        JsonNode was = Json.read(before.stored(), JsonNode.class);
        return Json.read(after.stored(), JsonNode.class).propertyStream().allMatch(member -> {
            JsonNode old = was.path(member.getKey());
            JsonNode now = member.getValue();
            return switch (member.getKey()) {
                // An empty list means any audience.
                case SERVES -> before.serves().equals(after.serves());
                case "disabled", IDENTITY_ONLY, REQUIRE_PKCE -> now.asBoolean() || !old.asBoolean();
                case DPOP -> after.dpop() == before.dpop() || after.dpop() == Dpop.REQUIRED;
                case "first_party" -> old.asBoolean() || !now.asBoolean();
                default ->
                    now.isArray()
                            ? Json.strings(old).containsAll(Json.strings(now))
                            : old.asText("").equals(now.asText(""));
            };
        });
    }
}
