package dev.rescind.auth.oauth;

import dev.rescind.auth.body.Member;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(description = "The token may come here, in place of the header (RFC 6750 section 2.2).", examples = """
        {"access_token": "a JWT"}""")
public record UserInfoRequest(Member<String> accessToken) {}
