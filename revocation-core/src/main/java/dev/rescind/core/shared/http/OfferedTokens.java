package dev.rescind.core.shared.http;

import dev.rescind.common.shared.Protocol;
import dev.rescind.core.shared.token.BearerHeader;
import java.util.List;
import java.util.Optional;

/** The tokens that a request offers. Tokens in the URL are never read, since URLs are logged. */
public record OfferedTokens(List<String> tokens, boolean fromCookie) {
    /** Each may cost a signature check. */
    private static final int MAX_COOKIES = 4;

    public static OfferedTokens of(RequestHead request) {
        Optional<String> bearer = BearerHeader.token(request.header("Authorization"));
        return bearer.isPresent()
                ? new OfferedTokens(List.of(bearer.get()), false)
                : new OfferedTokens(cookies(request, Protocol.ACCESS_COOKIE), true);
    }

    /** All values of a name: a browser also sends leftovers that were set under another path or domain. */
    public static List<String> cookies(RequestHead request, String name) {
        return request.cookies(name).stream()
                .filter(value -> !value.isBlank())
                .map(String::strip)
                .distinct()
                .limit(MAX_COOKIES)
                .toList();
    }

    @Override
    public String toString() {
        return "OfferedTokens[" + tokens.size() + "]";
    }
}
