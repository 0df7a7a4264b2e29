package dev.rescind.auth.client;

import dev.rescind.auth.body.BodyRules;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.http.ApiException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@BodyRules(refuseUnknown = true)
@Schema(
        name = "ClientKeyRequest",
        description =
                "At most one of public_key, certificate, subject_dn, san_dns and san_uri. With none, a secret is made.",
        examples = """
        {"name": "production", "expires_in": 7776000}""")
public record KeyRequest(
        Member<String> name,

        @Schema(type = SchemaType.STRING, description = "An RFC 3339 time, or Unix seconds.")
        Member<Object> expiresAt,

        @Schema(type = SchemaType.INTEGER, description = "Seconds from now, in place of expires_at.")
        Member<Object> expiresIn,

        @Schema(description = "For private_key_jwt: a JWK object, or PEM text.")
        Member<Object> publicKey,

        @Schema(description = "For mutual TLS: this very certificate, as PEM.")
        Member<String> certificate,

        @Schema(description = "For mutual TLS: any certificate of a trusted authority with this subject.")
        Member<String> subjectDn,

        @Schema(description = "As subject_dn, by a DNS name.")
        Member<String> sanDns,

        @Schema(description = "As subject_dn, by a URI.") Member<String> sanUri) {
    /** The one member that says what the key is; empty if a secret is to be made. */
    Optional<Member<?>> source() {
        return Stream.<Member<?>>of(publicKey, certificate, subjectDn, sanDns, sanUri)
                .filter(Member::isGiven)
                .reduce((one, other) -> {
                    throw ApiException.invalid("Give " + one.name() + " or " + other.name() + ", not both.");
                });
    }

    /** In epoch seconds; null for a key that does not expire. */
    @Nullable
    Long expiry(long now) {
        if (!expiresAt.isGiven() && !expiresIn.isGiven()) {
            return null;
        }
        String at = expiresAt.orElse("").toString().strip();
        try {
            long expires = expiresIn.isGiven()
                    ? now + Long.parseLong(expiresIn.required().toString().strip())
                    : at.matches("[0-9]+")
                            ? Long.parseLong(at)
                            : OffsetDateTime.parse(at).toEpochSecond();
            if (expires <= now
                    || expires > now + Duration.ofDays(36_500).toSeconds()
                    || (expiresAt.isGiven() && expiresIn.isGiven())) {
                throw ApiException.invalid("Give expires_at or expires_in, for a time within the next 100 years.");
            }
            return expires;
        } catch (NumberFormatException | DateTimeParseException e) {
            throw ApiException.invalid(
                    "expires_at must be a time such as 2030-01-31T12:00:00Z, and expires_in a number of seconds.");
        }
    }
}
