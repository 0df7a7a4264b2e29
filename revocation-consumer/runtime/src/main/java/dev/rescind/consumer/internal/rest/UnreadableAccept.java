package dev.rescind.consumer.internal.rest;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.MIMEHeader;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Drops an Accept header that cannot be read. Quarkus reads it only to write the answer, and gives a 500 for work done. */
public abstract class UnreadableAccept {
    /** Before authentication, whose refusals are negotiated too. */
    private static final int PRIORITY = 250;

    /** What most clients send, which is spared a second parsing. */
    private static final Set<String> USUAL = Set.of("*/*", "application/json", "text/plain");

    private static final Pattern CHARSET = Pattern.compile("(?i)charset\\s*=\\s*\"?([^\",;]*)");

    public void register(@Observes Filters filters) {
        filters.register(
                request -> {
                    List<String> headers = request.request().headers().getAll(HttpHeaders.ACCEPT);
                    if (!USUAL.containsAll(headers) && !isReadable(headers, request)) {
                        request.request().headers().remove(HttpHeaders.ACCEPT);
                        request.parsedHeaders().accept().clear();
                    }
                    request.next();
                },
                PRIORITY);
    }

    /** Throws if the REST stack cannot read it. */
    protected abstract void parse(String header);

    private boolean isReadable(List<String> headers, RoutingContext request) {
        try {
            for (String header : headers) {
                parse(header);
                // The answer would be written in it.
                if (!CHARSET.matcher(header).results().allMatch(named -> Charset.isSupported(named.group(1)))) {
                    return false;
                }
            }
            // The routes under /q/ go by Vert.x's own reading.
            request.parsedHeaders().accept().forEach(MIMEHeader::weight);
            return true;
        } catch (RuntimeException e) {
            return false;
        }
    }
}
