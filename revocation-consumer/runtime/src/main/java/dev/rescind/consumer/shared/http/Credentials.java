package dev.rescind.consumer.shared.http;

import dev.rescind.common.shared.Protocol;
import dev.rescind.core.shared.token.BearerHeader;
import io.netty.handler.codec.http.cookie.ServerCookieDecoder;
import io.vertx.core.http.HttpServerRequest;
import java.util.List;
import java.util.Optional;

/** The tokens that a request offers. Tokens in the URL are never read, since URLs are logged. */
public record Credentials(List<String> tokens, boolean fromCookie) {
    /** Each may cost a signature check. */
    private static final int MAX_COOKIES = 4;

    public static Credentials of(HttpServerRequest request) {
        Optional<String> bearer = BearerHeader.token(request.getHeader("Authorization"));
        return bearer.isPresent()
                ? new Credentials(List.of(bearer.get()), false)
                : new Credentials(cookies(request, Protocol.ACCESS_COOKIE), true);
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
