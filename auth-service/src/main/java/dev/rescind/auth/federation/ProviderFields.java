package dev.rescind.auth.federation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Body;
import dev.rescind.auth.http.Ids;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.http.Urls;
import dev.rescind.auth.settings.MasterKey;
import dev.rescind.auth.store.Shards;
import dev.rescind.common.shared.Json;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Checks what an admin sends, and lays it over a provider's record. */
@Singleton
final class ProviderFields {
    private static final List<String> SAML_TEXTS =
            List.of("audience", "name_attribute", "email_attribute", "roles_attribute");
    private static final Set<String> COMMON =
            Set.of("id", "type", "issuer", "name", "created_at", ProviderClaims.REQUIRED);

    private final MasterKey masterKey;
    private final String issuer;

    ProviderFields(MasterKey masterKey, CheckedSettings settings) {
        this.masterKey = masterKey;
        this.issuer = settings.issuer();
    }

    Provider create(Body body) {
        String id = body.text("id").strip();
        String type = body.text("type").strip().toLowerCase(Locale.ROOT);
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
            record.put(
                            "issuer",
                            body.optionalText("issuer").map(String::strip).orElseGet(() -> SamlTrust.entityId(body)))
                    .put("audience", issuer)
                    .put("tag", Shards.newId(Shards.GLOBAL))
                    .put(
                            "certificate",
                            SamlTrust.read(body, record.path("issuer").asText()));
        } else {
            record.put("issuer", Urls.requireProtected("issuer", body.text("issuer")))
                    .put("client_id", body.text("client_id").strip())
                    .put(
                            "sealed_secret",
                            masterKey.seal(body.text("client_secret").strip()))
                    .put("scope", "openid email profile")
                    .put("redirect_uri", issuer + "/account/providers/" + id + "/callback")
                    .put("backchannel_logout_uri", issuer + "/oauth/providers/" + id + "/logout");
        }
        if (record.path("issuer").asText().isEmpty()
                || record.path("issuer").asText().length() > 1024) {
            throw ApiException.invalid("issuer takes 1 to 1,024 characters.");
        }
        return edit(new Provider(record), body);
    }

    Provider edit(Provider provider, Body body) {
        Set<String> known = new HashSet<>(COMMON);
        known.addAll(
                provider.is(Provider.SAML)
                        ? Stream.concat(SAML_TEXTS.stream(), SamlTrust.MEMBERS.stream())
                                .toList()
                        : List.of("client_id", "client_secret", "scope", "require_auth_time", ProviderClaims.ROLES));
        body.only(known);
        for (String fixed : List.of("id", "issuer")) {
            if (body.optionalText(fixed)
                    .filter(text -> !text.strip().equals(provider.text(fixed)))
                    .isPresent()) {
                throw ApiException.invalid(fixed + " cannot be changed.");
            }
        }
        ObjectNode record = provider.record().deepCopy();
        Stream.concat(SAML_TEXTS.stream(), Stream.of("name", "client_id", "scope"))
                .filter(body::has)
                .forEach(name -> record.put(
                        name, Text.line(name.endsWith("_attribute") ? body.textOrEmpty(name) : body.text(name), 1024)));
        body.optionalText("client_secret")
                .ifPresent(secret -> record.put("sealed_secret", masterKey.seal(secret.strip())));
        body.flag("require_auth_time").ifPresent(value -> record.put("require_auth_time", value));
        if (!body.node(ProviderClaims.ROLES).isMissingNode()) {
            record.put(ProviderClaims.ROLES, Text.line(body.textOrEmpty(ProviderClaims.ROLES), 1024));
        }
        if (!body.node(ProviderClaims.REQUIRED).isMissingNode()) {
            record.set(ProviderClaims.REQUIRED, ProviderClaims.required(body.node(ProviderClaims.REQUIRED)));
        }
        if (SamlTrust.MEMBERS.stream().anyMatch(body::has)) {
            record.put("certificate", SamlTrust.read(body, provider.issuer()));
        }
        if (provider.is(Provider.OIDC)
                && !List.of(record.path("scope").asText().split(" ", -1)).contains("openid")) {
            throw ApiException.invalid("scope must include openid.");
        }
        return new Provider(record);
    }
}
