package dev.rescind.consumer.shared.http;

import dev.rescind.common.shared.Protocol;
import io.netty.handler.codec.http.cookie.ServerCookieDecoder;
import io.vertx.core.http.HttpServerRequest;
import java.util.List;
import java.util.Objects;

/** The tokens that a request offers. Tokens in the URL are never read, since URLs are logged. */
public record Credentials(List<String> tokens, boolean fromCookie) {
    /** Each may cost a signature check. */
    private static final int MAX_COOKIES = 4;

    public static Credentials of(HttpServerRequest request) {
        String header = Objects.toString(request.getHeader("Authorization"), "").strip();
        int end = 0;
        while (end < header.length() && !Character.isWhitespace(header.charAt(end))) {
            end++;
        }
        String scheme = header.substring(0, end);
        // RFC 9110 section 11.1: the scheme is case-insensitive.
        if (scheme.equalsIgnoreCase("Bearer") || scheme.equalsIgnoreCase("JWT")) {
            return new Credentials(List.of(header.substring(end).strip()), false);
        }
        return new Credentials(cookies(request, Protocol.ACCESS_COOKIE), true);
    }

    /** All values of a name: a browser also sends leftovers that were set under another path or domain. */
    public static List<String> cookies(HttpServerRequest request, String name) {
        return request.headers().getAll("Cookie").stream()
                .flatMap(header -> ServerCookieDecoder.LAX.decodeAll(header).stream())
                .filter(cookie -> cookie.name().equals(name) && !cookie.value().isBlank())
                .map(cookie -> cookie.value().strip())
                .distinct()
                .limit(MAX_COOKIES)
                .toList();
    }

    @Override
    public String toString() {
        return "Credentials[" + tokens.size() + "]";
    }
}
