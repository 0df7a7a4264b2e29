package dev.rescind.core.shared.httpfeed;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.rescind.common.Revocation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An answer of the feed over HTTP.
 *
 * @param cursor to be sent in the next request
 * @param complete whether the caller now has all that the store had at a known time
 * @param ticket only if complete: to be confirmed once the entries so far are enforced
 * @param leaseMs 0, or how long the caller may serve, counted from {@code ageMs} before it sent the request
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record FeedAnswer(
        List<Revocation> entries,
        String cursor,
        boolean complete,
        @Nullable String ticket,
        long leaseMs,
        long ageMs) {}
