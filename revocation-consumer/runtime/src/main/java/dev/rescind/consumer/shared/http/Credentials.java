package dev.rescind.consumer.shared.http;

import dev.rescind.core.shared.http.OfferedTokens;
import io.vertx.core.http.HttpServerRequest;
import java.util.List;

/** {@link OfferedTokens} for a Vert.x request. */
public record Credentials(List<String> tokens, boolean fromCookie) {
    public static Credentials of(HttpServerRequest request) {
        OfferedTokens offered = OfferedTokens.of(new VertxRequest(request));
        return new Credentials(offered.tokens(), offered.fromCookie());
    }

    public static List<String> cookies(HttpServerRequest request, String name) {
        return OfferedTokens.cookies(new VertxRequest(request), name);
    }

    @Override
    public String toString() {
        return "Credentials[" + tokens.size() + "]";
    }
}
