package dev.rescind.auth.oauth;

import dev.rescind.auth.body.Member;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** What a client may send of itself in a body: RFC 6749 section 2.3.1 and RFC 7523 section 2.2. */
public record ClientProof(
        @Schema(description = "Names the client, unless HTTP Basic does.")
        Member<String> clientId,

        @Schema(description = "A key of the client, in place of HTTP Basic.")
        Member<String> clientSecret,

        @Schema(description = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer")
        Member<String> clientAssertionType,

        @Schema(description = "A JWT signed with the client's private key, in place of a secret.")
        Member<String> clientAssertion) {}
