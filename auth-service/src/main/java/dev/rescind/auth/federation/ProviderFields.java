package dev.rescind.auth.federation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Ids;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.http.Urls;
import dev.rescind.auth.settings.MasterKey;
import dev.rescind.auth.store.Shards;
import dev.rescind.common.shared.Json;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks what an admin sends, and lays it over a provider's record. */
@Singleton
final class ProviderFields {
    private static final Set<String> SAML_MEMBERS = withCommon(
            "audience",
            "name_attribute",
            "email_attribute",
            "roles_attribute",
            "certificate",
            "keystore",
            "keystore_password",
            "keystore_alias",
            "metadata");
    private static final Set<String> OIDC_MEMBERS =
            withCommon("client_id", "client_secret", "scope", "require_auth_time", ProviderClaims.ROLES);
    private static final int MAX_CHARS = 1024;

    private final UnaryOperator<String> sealer;
    private final String issuer;

    @Inject
    ProviderFields(MasterKey masterKey, CheckedSettings settings) {
        this(masterKey::seal, settings.issuer());
    }

    ProviderFields(UnaryOperator<String> sealer, String issuer) {
        this.sealer = sealer;
        this.issuer = issuer;
    }

    Provider create(ProviderRequest sent) {
        String id = sent.id().required().strip();
        String type = sent.type().required().strip().toLowerCase(Locale.ROOT);
        Ids.require(id);
        if (!Set.of(Provider.SAML, Provider.OIDC).contains(type)) {
            throw ApiException.invalid("type must be saml or oidc.");
        }
        ObjectNode record = Json.object()
                .put("id", id)
                .put("type", type)
                .put("name", id)
                .put("created_at", Text.time(Instant.now().getEpochSecond()));
        if (type.equals(Provider.SAML)) {
            record.put("issuer", sent.issuer().optional().map(String::strip).orElseGet(() -> SamlTrust.entityId(sent)))
                    .put("audience", issuer)
                    .put("tag", Shards.newId(Shards.GLOBAL))
                    .put(
                            "certificate",
                            SamlTrust.read(sent, record.path("issuer").asText()));
        } else {
            record.put("issuer", Urls.requireProtected("issuer", sent.issuer().required()))
                    .put("client_id", sent.clientId().required().strip())
                    .put(
                            "sealed_secret",
                            sealer.apply(sent.clientSecret().required().strip()))
                    .put("scope", "openid email profile")
                    .put("redirect_uri", issuer + "/account/providers/" + id + "/callback")
                    .put("backchannel_logout_uri", issuer + "/oauth/providers/" + id + "/logout");
        }
        if (record.path("issuer").asText().isEmpty()
                || record.path("issuer").asText().length() > 1024) {
            throw ApiException.invalid("issuer takes 1 to 1,024 characters.");
        }
        return edit(Provider.of(record.toString()), sent);
    }

    Provider edit(Provider provider, ProviderRequest sent) {
        sent.whole().refuseAllBut(provider.is(Provider.SAML) ? SAML_MEMBERS : OIDC_MEMBERS);
        sent.id().requireUnchanged(provider.id());
        sent.issuer().requireUnchanged(provider.issuer());
        ObjectNode record = Json.read(provider.stored(), ObjectNode.class);
        Stream.of(sent.audience(), sent.name(), sent.clientId(), sent.scope())
                .filter(Member::isGiven)
                .forEach(text -> record.put(text.name(), Text.line(text.required(), MAX_CHARS)));
        // These may be cleared with the empty string.
        Stream.of(sent.nameAttribute(), sent.emailAttribute(), sent.rolesAttribute())
                .filter(Member::isGiven)
                .forEach(text -> record.put(text.name(), Text.line(text.orElse(""), MAX_CHARS)));
        sent.clientSecret().optional().ifPresent(secret -> record.put("sealed_secret", sealer.apply(secret.strip())));
        sent.requireAuthTime().optional().ifPresent(value -> record.put("require_auth_time", value));
        if (sent.rolesClaim().isMentioned()) {
            record.put(ProviderClaims.ROLES, Text.line(sent.rolesClaim().orElse(""), MAX_CHARS));
        }
        if (sent.requiredClaims().isMentioned()) {
            record.set(
                    ProviderClaims.REQUIRED,
                    sent.requiredClaims()
                            .optional()
                            .map(ProviderClaims::required)
                            .orElseGet(Json::object));
        }
        if (SamlTrust.isGiven(sent)) {
            record.put("certificate", SamlTrust.read(sent, provider.issuer()));
        }
        if (provider.is(Provider.OIDC)
                && !List.of(record.path("scope").asText().split(" ", -1)).contains("openid")) {
            throw ApiException.invalid("scope must include openid.");
        }
        return Provider.of(record.toString());
    }

    private static Set<String> withCommon(String... members) {
        return Stream.concat(
                        Stream.of("id", "type", "issuer", "name", "created_at", ProviderClaims.REQUIRED),
                        Stream.of(members))
                .collect(Collectors.toUnmodifiableSet());
    }
}
