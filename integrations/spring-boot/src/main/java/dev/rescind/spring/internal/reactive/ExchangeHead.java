package dev.rescind.spring.internal.reactive;

import dev.rescind.core.shared.http.RequestHead;
import dev.rescind.spring.internal.web.Visit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpCookie;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.server.ServerWebExchange;

record ExchangeHead(ServerHttpRequest request) implements RequestHead {
    static Visit visitOf(ServerWebExchange exchange) {
        return (Visit) exchange.getAttributes().computeIfAbsent(Visit.ATTRIBUTE, name -> new Visit());
    }

    @Override
    public String method() {
        return request.getMethod().name();
    }

    /** The getters for a list have other signatures in Spring 7, where the headers are no longer a map. */
    @Override
    public List<String> headers(String name) {
        return request.getHeaders().headerSet().stream()
                .filter(header -> header.getKey().equalsIgnoreCase(name))
                .flatMap(header -> header.getValue().stream())
                .toList();
    }

    @Override
    public @Nullable String header(String name) {
        return request.getHeaders().getFirst(name);
    }

    @Override
    public List<String> cookies(String name) {
        return request.getCookies().getOrDefault(name, List.of()).stream()
                .map(HttpCookie::getValue)
                .toList();
    }

    @Override
    public @Nullable String authority() {
        String host = header("Host");
        return host != null ? host : request.getURI().getRawAuthority();
    }

    @Override
    public String target() {
        return request.getURI().getRawPath();
    }

    @Override
    public String site() {
        return request.getURI().toString();
    }

    @Override
    public boolean overTls() {
        return "https".equals(request.getURI().getScheme());
    }
}
