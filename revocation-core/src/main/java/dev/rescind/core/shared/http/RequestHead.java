package dev.rescind.core.shared.http;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the rules read of a request. Each HTTP server has its own kind. */
public interface RequestHead {
    String method();

    /** Every value, for a name in any case. */
    List<String> headers(String name);

    /** Every value of that cookie. */
    List<String> cookies(String name);

    /** The host that was asked for, with the port if one was given. */
    @Nullable
    String authority();

    boolean overTls();

    /** The path as it was sent, still percent-encoded. The query may follow. */
    String target();

    /** A URL with the origin that was asked for, after any forwarding headers that the server is told to trust. */
    default String site() {
        return (overTls() ? "https://" : "http://") + authority();
    }

    default @Nullable String header(String name) {
        List<String> values = headers(name);
        return values.isEmpty() ? null : values.get(0);
    }
}
