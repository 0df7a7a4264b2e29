package dev.rescind.auth.oauth;

import dev.rescind.auth.body.BodyRules;
import dev.rescind.auth.body.Member;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@BodyRules(parseOnDemand = true)
@Schema(examples = """
        {"sub_id": {"format": "email", "email": "me@example.org"}}""")
public record GlobalRevocationRequest(
        @Schema(required = true) Member<SubjectIdentifier> subId) {
    @Schema(description = "RFC 9493.")
    public record SubjectIdentifier(
            @Schema(
                    required = true,
                    enumeration = {"email", "opaque", "iss_sub"})
            Member<String> format,

            @Schema(description = "For the format email.") Member<String> email,

            @Schema(description = "For the format opaque: the account's id.")
            Member<String> id,

            @Schema(description = "For the format iss_sub: this issuer, or that of an identity provider.")
            Member<String> iss,

            @Schema(description = "For the format iss_sub.") Member<String> sub) {}
}
