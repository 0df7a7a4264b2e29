package dev.rescind.consumer.shared.http;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.vertx.core.http.HttpServerRequest;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Stops another site's page from writing with the user's cookie. SameSite alone lets sibling hosts and ports through. */
public final class OriginRule {
    private static final Set<String> SAFE_METHODS = Set.of("GET", "HEAD", "OPTIONS");

    private final Set<String> trusted;

    private final boolean forwarded;

    /** If {@code forwarded}, each request is a proxy's question about another, which its headers describe. */
    public OriginRule(Set<String> trusted, boolean forwarded) {
        this.forwarded = forwarded;
        this.trusted = trusted;
    }

    /** The origin of an http(s) URL as a browser writes it (RFC 6454 section 6.2). */
    public static Optional<String> originOf(String url) {
        try {
            // Browsers leave characters in a Referer's path and query that URI rejects.
            URI uri = new URI(url.strip().toLowerCase(Locale.ROOT).replaceFirst("^([a-z]+://[^/?#]*).*", "$1"));
            int usualPort = "https".equals(uri.getScheme()) ? 443 : "http".equals(uri.getScheme()) ? 80 : 0;
            if (usualPort == 0 || uri.getHost() == null) {
                return Optional.empty();
            }
            String port = uri.getPort() == -1 || uri.getPort() == usualPort ? "" : ":" + uri.getPort();
            return Optional.of(uri.getScheme() + "://" + uri.getHost() + port);
        } catch (URISyntaxException e) {
            return Optional.empty();
        }
    }

    public static boolean opensSocket(HttpServerRequest request) {
        return request.getHeader(HttpHeaderNames.SEC_WEBSOCKET_KEY) != null
                || request.headers().contains(HttpHeaderNames.UPGRADE, HttpHeaderValues.WEBSOCKET, true);
    }

    public boolean permits(HttpServerRequest request) {
        if (onlyReads(request)) {
            return true;
        }
        String site = request.getHeader("Sec-Fetch-Site");
        if ("same-origin".equals(site) || "none".equals(site)) {
            return true;
        }
        String source = Optional.ofNullable(request.getHeader("Origin")).orElse(request.getHeader("Referer"));
        if (source == null) {
            // Every browser names the source of a cross-origin write in one of these ways.
            return site == null;
        }
        return originOf(source)
                .filter(origin -> trusted.contains(origin) || (site == null && isOwn(origin, request)))
                .isPresent();
    }

    private boolean onlyReads(HttpServerRequest request) {
        // A WebSocket opens with GET, writes, and is not covered by CORS.
        boolean reads = SAFE_METHODS.contains(request.method().name()) && !opensSocket(request);
        // Every statement of the method must be safe, so one that the client adds can only count against it.
        return reads
                && (!forwarded
                        || Stream.of("X-Forwarded-Method", "X-Original-Method")
                                .flatMap(name -> request.headers().getAll(name).stream())
                                .allMatch(SAFE_METHODS::contains));
    }

    /** The scheme is taken from the origin, since a proxy may have ended TLS. */
    private boolean isOwn(String origin, HttpServerRequest request) {
        String host = forwarded ? request.getHeader("X-Forwarded-Host") : null;
        if (host != null) {
            String scheme = Objects.requireNonNullElse(
                    request.getHeader("X-Forwarded-Proto"), origin.substring(0, origin.indexOf(':')));
            return originOf(scheme + "://" + host).equals(Optional.of(origin));
        }
        var authority = request.authority();
        if (authority == null || (request.isSSL() && origin.startsWith("http:"))) {
            return false;
        }
        String scheme = origin.substring(0, origin.indexOf(':'));
        String port = authority.port() < 0 ? "" : ":" + authority.port();
        return originOf(scheme + "://" + authority.host() + port).equals(Optional.of(origin));
    }
}
