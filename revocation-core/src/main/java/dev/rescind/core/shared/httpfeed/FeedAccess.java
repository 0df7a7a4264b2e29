package dev.rescind.core.shared.httpfeed;

import dev.rescind.core.shared.http.ClientKey;
import java.net.URI;

/**
 * How a service reaches the feed, and as which client.
 *
 * @param url that of the route {@code /feed}
 */
public record FeedAccess(FeedSource source, URI url, ClientKey client) {
    URI route(String path) {
        return URI.create(url.toString().replaceFirst("/+$", "") + path);
    }
}
