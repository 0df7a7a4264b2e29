package dev.rescind.auth.client;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.rescind.auth.body.BodyRules;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.body.WholeBody;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@BodyRules(ignored = {"created_at", "keys"})
@Schema(description = "A client to create, or the members to replace in one.", examples = """
        {"id": "reports", "roles": ["reader"], "scopes": ["orders:read"]}""")
public record ClientRequest(
        @Schema(description = "Required to create a client, and fixed from then on.")
        Member<String> id,

        @Schema(description = "What users see. By default the id.")
        Member<String> name,

        @Schema(description = "The grant types that it may use. By default client_credentials.")
        Member<List<String>> grants,

        @Schema(description = "The roles of its own tokens.")
        Member<List<String>> roles,

        @Schema(description = "The scopes of its own tokens, and those that it may ask users for.")
        Member<List<String>> scopes,

        @Schema(description = "The services for which it may get tokens.")
        Member<List<String>> audiences,

        @Schema(description = "The topics for which it may get message contexts.")
        Member<List<String>> produces,

        @Schema(description = "The topics whose contexts it may trade in.")
        Member<List<String>> consumes,

        @Schema(description = "If not empty, introspection shows it only tokens for these audiences.")
        Member<List<String>> serves,

        Member<List<String>> redirectUris,
        Member<List<String>> postLogoutRedirectUris,

        @Schema(description = "Null or the empty string removes it.")
        Member<String> backchannelLogoutUri,

        @Schema(description = "Users are not asked for consent, and its tokens carry their roles.")
        Member<Boolean> firstParty,

        @Schema(description = "Its users' tokens open no service.")
        Member<Boolean> identityOnly,

        @Schema(description = "Whether it may name itself without a key. If unset, it may until it gets its first key.")
        @JsonProperty("public")
        Member<Boolean> publicClient,

        @Schema(description = "Whether it must use PKCE though it has a key. A public client always must.")
        Member<Boolean> requirePkce,

        @Schema(
                description =
                        "Whether its tokens are bound to a key (RFC 9449): off, which is the default, optional or required.")
        Member<String> dpop,

        Member<Boolean> disabled,
        WholeBody whole) {}
