package dev.rescind.core.shared.http;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Stops another site's page from writing with the user's cookie. SameSite alone lets sibling hosts and ports through. */
public final class OriginRule {
    private static final Set<String> SAFE_METHODS = Set.of("GET", "HEAD", "OPTIONS");

    private final Set<String> trusted;

    private final boolean forwarded;

    /** If {@code forwarded}, each request is a proxy's question about another, which its headers describe. */
    public OriginRule(String issuer, List<String> allowed, boolean forwarded) {
        this.forwarded = forwarded;
        this.trusted = Stream.concat(Stream.of(issuer), allowed.stream())
                .flatMap(url -> originOf(url).stream())
                .collect(Collectors.toUnmodifiableSet());
    }

    /** The origin of an http(s) URL as a browser writes it (RFC 6454 section 6.2). */
    public static Optional<String> originOf(String url) {
        return WebUrl.parse(url).map(WebUrl::origin);
    }

    /** Over HTTP/2 a WebSocket has neither a key nor an {@code Upgrade} header (RFC 8441 section 5). */
    public static boolean opensSocket(RequestHead request) {
        return request.header("Sec-WebSocket-Key") != null
                || request.header("Sec-WebSocket-Version") != null
                || (request.header("Upgrade") != null
                        && request.headers("Upgrade").stream().anyMatch("websocket"::equalsIgnoreCase));
    }

    /** Whether it is the issuer's origin or an allowed one. */
    public boolean trusts(String origin) {
        return trusted.contains(origin);
    }

    public boolean permits(RequestHead request) {
        if (onlyReads(request)) {
            return true;
        }
        String site = request.header("Sec-Fetch-Site");
        if ("same-origin".equals(site) || "none".equals(site)) {
            return true;
        }
        String source = Optional.ofNullable(request.header("Origin")).orElse(request.header("Referer"));
        if (source == null) {
            // Every browser names the source of a cross-origin write in one of these ways.
            return site == null;
        }
        return originOf(source)
                .filter(origin -> trusted.contains(origin) || (site == null && isOwn(origin, request)))
                .isPresent();
    }

    private boolean onlyReads(RequestHead request) {
        // A WebSocket opens with GET, writes, and is not covered by CORS.
        boolean reads = SAFE_METHODS.contains(request.method()) && !opensSocket(request);
        return reads && (!forwarded || SAFE_METHODS.containsAll(new ForwardedRequest(request).statedMethods()));
    }

    /** The scheme is taken from the origin, since a proxy may have ended TLS. */
    private boolean isOwn(String origin, RequestHead request) {
        String scheme = origin.substring(0, origin.indexOf(':'));
        Optional<String> site = forwarded ? new ForwardedRequest(request).site(scheme) : Optional.empty();
        if (site.isPresent()) {
            return originOf(site.get()).equals(Optional.of(origin));
        }
        String authority = request.authority();
        if (authority == null || (request.overTls() && origin.startsWith("http:"))) {
            return false;
        }
        return originOf(scheme + "://" + authority).equals(Optional.of(origin));
    }
}
