package dev.rescind.auth.feed;

import dev.rescind.auth.body.BodyRules;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.journal.Cursor;
import dev.rescind.auth.journal.Poll;
import dev.rescind.auth.journal.Ticket;
import dev.rescind.core.shared.httpfeed.InstanceName;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@BodyRules(parseOnDemand = true)
@Schema(examples = """
{"service": "orders", "instance": "6f1d2c", "cursor": "from a snapshot, or the last answer", "lease_ms": 30000}""")
public record FeedRequest(
        @Schema(required = true, description = "Up to 100 letters, digits, dots, _ and -.")
        Member<String> service,

        @Schema(required = true, description = "The same, and new at each start.")
        Member<String> instance,

        @Schema(required = true) Member<String> cursor,

        @Schema(description = "The ticket of the last answer whose entries, and all before them, are enforced.")
        Member<String> confirmed,

        @Schema(required = true, description = "At least 1,000. The answer may give less.")
        Member<Long> leaseMs,

        @Schema(description = "How long to wait for news, from 0 to 30,000. By default 2,000.")
        Member<Long> waitMs) {
    /** Dots alone would vanish from the path of the sign-off. */
    private static final Pattern NAME = Pattern.compile("(?!\\.+$)[A-Za-z0-9._-]{1," + InstanceName.MAX_CHARS + "}");

    Poll checked(String client) {
        String name = name(service.required(), instance.required(), client);
        long lease = leaseMs.required();
        long wait = waitMs.orElse(2000L);
        if (lease < 1000) {
            throw ApiException.invalid("lease_ms must be at least 1000.");
        }
        if (wait < 0 || wait > 30_000) {
            throw ApiException.invalid("wait_ms must be from 0 to 30000.");
        }
        return new Poll(
                client,
                name,
                issued(cursor, Cursor::of),
                confirmed.optional().isPresent() ? issued(confirmed, Ticket::of) : Ticket.NONE,
                lease,
                wait);
    }

    static String name(String service, String instance, String client) {
        if (!NAME.matcher(service).matches() || !NAME.matcher(instance).matches()) {
            throw ApiException.invalid("service and instance each take up to " + InstanceName.MAX_CHARS
                    + " letters, digits, dots, _ and -, and not only dots.");
        }
        return new InstanceName(service, instance).of(client);
    }

    private static <T> T issued(Member<String> member, Function<String, T> parser) {
        try {
            return parser.apply(member.required().strip());
        } catch (IllegalArgumentException e) {
            throw ApiException.invalid(member.name() + " is not as the feed gave it.");
        }
    }
}
