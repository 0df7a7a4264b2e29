package dev.rescind.consumer.shared.http;

import dev.rescind.core.shared.http.RequestHead;
import io.netty.handler.codec.http.cookie.Cookie;
import io.netty.handler.codec.http.cookie.ServerCookieDecoder;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

public record VertxRequest(HttpServerRequest request) implements RequestHead {
    @Override
    public String method() {
        return request.method().name();
    }

    @Override
    public List<String> headers(String name) {
        return request.headers().getAll(name);
    }

    @Override
    public @Nullable String header(String name) {
        return request.getHeader(name);
    }

    @Override
    public List<String> cookies(String name) {
        List<String> sent = headers("Cookie");
        if (sent.isEmpty()) {
            return List.of();
        }
        return sent.stream()
                .flatMap(header -> Stream.of(header.split(";", -1)))
                // Netty throws if any cookie's name is only control characters, so it is not shown the others.
                .filter(pair -> pair.split("=", 2)[0].contains(name))
                .flatMap(pair -> ServerCookieDecoder.LAX.decodeAll(pair).stream())
                .filter(cookie -> cookie.name().equals(name))
                .map(Cookie::value)
                .toList();
    }

    @Override
    public @Nullable String authority() {
        HostAndPort authority = request.authority();
        return authority == null ? null : authority.host() + (authority.port() < 0 ? "" : ":" + authority.port());
    }

    @Override
    public String target() {
        // HTTP/1.1 allows a whole URL in the request line.
        String query = request.query();
        return request.path() + (query == null ? "" : "?" + query);
    }

    @Override
    public boolean overTls() {
        return request.isSSL();
    }
}
