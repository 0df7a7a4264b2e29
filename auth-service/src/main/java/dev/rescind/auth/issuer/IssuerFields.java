package dev.rescind.auth.issuer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Ids;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.http.Urls;
import dev.rescind.auth.revocation.TopicSetup;
import dev.rescind.auth.settings.Lifetimes;
import dev.rescind.auth.store.Shards;
import dev.rescind.common.shared.ForeignIds;
import dev.rescind.common.shared.Json;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.core.shared.issuer.ClaimPaths;
import dev.rescind.core.shared.issuer.Preset;
import dev.rescind.core.shared.issuer.RegisteredIssuer;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks what an admin sends, and lays it over an issuer's record. */
@Singleton
final class IssuerFields {
    private static final long HEARTBEAT_TIMEOUT = 30;
    private static final int MAX_ITEMS = 20;
    private static final int MAX_CHARS = 256;

    private final String ownIssuer;
    private final Lifetimes lifetimes;
    private final TopicSetup topics;

    IssuerFields(CheckedSettings settings, Lifetimes lifetimes, TopicSetup topics) {
        this.ownIssuer = settings.issuer();
        this.lifetimes = lifetimes;
        this.topics = topics;
    }

    IssuerRecord create(IssuerRequest sent) {
        String id = sent.id().required().strip();
        Ids.require(id);
        String url = issuerUrl(sent.issuer());
        if (ForeignIds.comparable(url).equals(ownIssuer)) {
            throw ApiException.invalid("issuer is this service itself, whose tokens need no registration.");
        }
        RegisteredIssuer defaults = new RegisteredIssuer(
                id,
                url,
                audiences(sent),
                Preset.NONE,
                null,
                Map.of(),
                lifetime(sent),
                null,
                0,
                HEARTBEAT_TIMEOUT,
                false,
                "");
        return edit(
                new IssuerRecord(
                        defaults,
                        new IssuerRecord.Signals(null, null, null),
                        Text.time(Instant.now().getEpochSecond())),
                null,
                sent);
    }

    /** {@code lastRevocation} says up to when tokens have been revoked, and for how long. */
    IssuerRecord edit(IssuerRecord record, RegisteredIssuer.@Nullable EarlierLimit lastRevocation, IssuerRequest sent) {
        RegisteredIssuer old = record.terms();
        sent.id().requireUnchanged(old.id());
        sent.issuer().requireUnchanged(old.issuer());
        Preset preset = sent.preset().isMentioned() ? preset(sent.preset()) : old.preset();
        long lifetime = sent.maxTokenLifetime().isMentioned() ? lifetime(sent) : old.maxTokenLifetime();
        long offset = sent.issuedAtOffset().isMentioned() || preset != old.preset()
                ? seconds(sent.issuedAtOffset(), preset.issuedAtOffset(), 0, 3600)
                : old.issuedAtOffset();
        RegisteredIssuer terms = new RegisteredIssuer(
                old.id(),
                old.issuer(),
                sent.audience().isMentioned() ? audiences(sent) : old.audiences(),
                preset,
                text(sent.jwksUrl(), old.jwksUrl(), IssuerFields::url),
                sent.claims().isMentioned() ? claims(sent.claims().orElse(Json.object())) : old.claims(),
                lifetime,
                earlierLimit(old.earlierLimit(), lastRevocation, lifetime),
                offset,
                sent.heartbeatTimeout().isMentioned()
                        ? seconds(sent.heartbeatTimeout(), HEARTBEAT_TIMEOUT, 2, 3600)
                        : old.heartbeatTimeout(),
                sent.requireHeartbeat().isMentioned() ? sent.requireHeartbeat().orElse(false) : old.requireHeartbeat(),
                newRevision(record.ids()));
        IssuerRecord.Signals before = record.signals();
        IssuerRecord.Signals signals = new IssuerRecord.Signals(
                text(sent.signalIssuer(), before.issuer(), IssuerFields::issuerUrl),
                text(sent.signalJwksUrl(), before.jwksUrl(), IssuerFields::url),
                text(
                        sent.signalAudience(),
                        before.audience(),
                        audience -> texts(audience.name(), audience.required()).get(0)));
        return new IssuerRecord(terms, signals, record.createdAt());
    }

    /** Whether a token could now be read as someone else's, or as issued later, and so slip out from under a revocation. */
    static boolean readsTokensAnew(RegisteredIssuer before, RegisteredIssuer after) {
        ClaimPaths old = before.paths();
        ClaimPaths now = after.paths();
        return !List.of(old.token(), old.session(), old.user(), old.client())
                        .equals(List.of(now.token(), now.session(), now.user(), now.client()))
                || after.issuedAtOffset() != before.issuedAtOffset();
    }

    private static RegisteredIssuer.@Nullable EarlierLimit earlierLimit(
            RegisteredIssuer.@Nullable EarlierLimit known,
            RegisteredIssuer.@Nullable EarlierLimit lastRevocation,
            long lifetime) {
        long oldestLive = Instant.now().getEpochSecond() - lifetime - Lifetimes.MARGIN;
        return Stream.concat(
                        Stream.ofNullable(known),
                        Stream.ofNullable(lastRevocation).filter(last -> last.lifetime() < lifetime))
                .filter(limit -> limit.issuedUpTo() >= oldestLive)
                .reduce((one, other) -> new RegisteredIssuer.EarlierLimit(
                        Math.max(one.issuedUpTo(), other.issuedUpTo()), Math.min(one.lifetime(), other.lifetime())))
                .orElse(null);
    }

    long longestLifetime() {
        return topics.longestRevocation() - lifetimes.context() - Lifetimes.MARGIN;
    }

    private long lifetime(IssuerRequest sent) {
        long most = longestLifetime();
        long lifetime = sent.maxTokenLifetime().required();
        if (lifetime < 1 || lifetime > most) {
            throw ApiException.invalid(
                    "max_token_lifetime must be from 1 to " + most
                            + " seconds. The revocation log must keep an entry for that long and the life of a message context; raise its retention.ms for more.");
        }
        return lifetime;
    }

    /** Its id must lie in the record's shard, so that one script can replace the record and revoke the old one. */
    private static String newRevision(ForeignIds ids) {
        return Stream.generate(() -> UUID.randomUUID().toString())
                .filter(revision -> Shards.of(ids.revision(revision)) == Shards.GLOBAL)
                .findFirst()
                .orElseThrow();
    }

    private static List<String> audiences(IssuerRequest sent) {
        return texts("audience", sent.audience().required());
    }

    private static Preset preset(Member<String> sent) {
        String name = sent.orElse("none").strip();
        return Stream.of(Preset.values())
                .filter(preset -> preset.wireName().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> ApiException.invalid(
                        "preset must be keycloak, auth0, okta, entra or cognito, or be left out."));
    }

    private static Map<String, List<String>> claims(ObjectNode sent) {
        Map<String, List<String>> paths = new TreeMap<>();
        for (Map.Entry<String, JsonNode> member : sent.properties()) {
            if (!ClaimPaths.NAMES.contains(member.getKey())) {
                throw ApiException.invalid("claims has the unknown member " + Text.line(member.getKey(), 40)
                        + ". Known are: " + String.join(", ", ClaimPaths.NAMES) + ".");
            }
            if (!member.getValue().isNull()) {
                paths.put(
                        member.getKey(),
                        texts("claims." + member.getKey(), Json.MAPPER.convertValue(member.getValue(), Object.class)));
            }
        }
        return paths;
    }

    private static List<String> texts(String name, Object value) {
        List<?> items = value instanceof List<?> list ? list : List.of(value);
        if (items.isEmpty() || items.size() > MAX_ITEMS || !items.stream().allMatch(IssuerFields::isLine)) {
            throw ApiException.invalid(name + " must be a text of 1 to " + MAX_CHARS
                    + " printable characters, or a list of 1 to " + MAX_ITEMS + " such texts.");
        }
        return items.stream().map(item -> item.toString().strip()).distinct().toList();
    }

    private static boolean isLine(@Nullable Object item) {
        return item instanceof String text
                && !text.isBlank()
                && Text.line(text, MAX_CHARS).equals(text.strip());
    }

    private static long seconds(Member<Long> sent, long absent, long least, long most) {
        long value = sent.orElse(absent);
        if (value < least || value > most) {
            throw ApiException.invalid(sent.name() + " must be from " + least + " to " + most + " seconds.");
        }
        return value;
    }

    private static @Nullable String text(
            Member<String> sent, @Nullable String old, Function<Member<String>, String> check) {
        if (!sent.isMentioned()) {
            return old;
        }
        return sent.optional().isPresent() ? check.apply(sent) : null;
    }

    /** Whoever could answer in the issuer's place could sign any token. */
    private static String url(Member<String> sent) {
        return Urls.requireProtected(sent.name(), sent.required());
    }

    /** OpenID Connect Discovery 1.0 section 3. */
    private static String issuerUrl(Member<String> sent) {
        String url = url(sent);
        if (url.contains("?") || url.contains("/.well-known/")) {
            throw ApiException.invalid(sent.name()
                    + " must be the tokens' iss: a URL with no query, and not that of the discovery document.");
        }
        return url;
    }
}
