package dev.rescind.auth.federation;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.auth.body.BodyRules;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.body.OneOrMany;
import dev.rescind.auth.body.WholeBody;
import dev.rescind.common.shared.Protocol;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@BodyRules(maxBytes = Protocol.MAX_SAML_BYTES)
@Schema(
        description = "A provider to create, or the members to replace in one. A member of the other type is a 400.",
        examples = """
        {"id": "corp", "type": "oidc", "issuer": "https://login.example.org", "client_id": "rescind", "client_secret": "from the provider"}""")
public record ProviderRequest(
        @Schema(description = "Required to create a provider, and fixed from then on.")
        Member<String> id,

        @Schema(description = "oidc or saml. Required to create a provider, and fixed from then on.")
        Member<String> type,

        @Schema(description = "Required unless SAML metadata names it, and fixed from then on.")
        Member<String> issuer,

        @Schema(description = "What users see. By default the id.")
        Member<String> name,

        @Schema(
                type = SchemaType.OBJECT,
                description =
                        "Who may log in: a value, or a list of allowed values, for each claim. Null removes the rule.")
        Member<JsonNode> requiredClaims,

        @Schema(description = "OIDC: required to create a provider.")
        Member<String> clientId,

        @Schema(description = "OIDC: required to create a provider. It is stored encrypted and never shown.")
        Member<String> clientSecret,

        @Schema(description = "OIDC: by default openid email profile.")
        Member<String> scope,

        @Schema(description = "OIDC: a demanded login counts only if auth_time shows it.")
        Member<Boolean> requireAuthTime,

        @Schema(description = "OIDC: the name or path of the claim that holds the user's roles. Null removes it.")
        Member<String> rolesClaim,

        @Schema(description = "SAML: what assertions must name. By default this service's issuer.")
        Member<String> audience,

        @Schema(description = "SAML: the attribute that names the user.")
        Member<String> nameAttribute,

        @Schema(description = "SAML: the attribute that holds the user's address.")
        Member<String> emailAttribute,

        @Schema(description = "SAML: the attribute that holds the user's roles.")
        Member<String> rolesAttribute,

        @Schema(description = "SAML: signing certificates as PEM. Send this, keystore or metadata.")
        Member<OneOrMany> certificate,

        @Schema(description = "SAML: a JKS or PKCS#12 file in base64.")
        Member<String> keystore,

        Member<String> keystorePassword,

        @Schema(description = "The entries of keystore that hold the certificates.")
        Member<OneOrMany> keystoreAlias,

        @Schema(description = "SAML: the provider's metadata as XML.")
        Member<String> metadata,

        WholeBody whole) {}
