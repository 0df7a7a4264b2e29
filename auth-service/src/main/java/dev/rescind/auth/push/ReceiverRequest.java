package dev.rescind.auth.push;

import dev.rescind.auth.body.BodyRules;
import dev.rescind.auth.body.Member;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@BodyRules(refuseUnknown = true)
@Schema(examples = """
        {"id": "siem", "url": "https://siem.example.org/events"}""")
public record ReceiverRequest(
        @Schema(description = "By default a random one.") Member<String> id,

        @Schema(required = true, description = "https, unless it is on loopback.")
        Member<String> url,

        @Schema(description = "By default the URL.") Member<String> audience,

        @Schema(description = "The types of event to push. By default all.")
        Member<List<String>> events,

        @Schema(description = "The Authorization header to send. It is stored encrypted and never shown.")
        Member<String> authorization) {}
