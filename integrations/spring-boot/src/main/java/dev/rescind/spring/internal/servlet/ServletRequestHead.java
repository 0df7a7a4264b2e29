package dev.rescind.spring.internal.servlet;

import dev.rescind.core.shared.http.RequestHead;
import dev.rescind.spring.internal.web.Visit;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

record ServletRequestHead(HttpServletRequest request) implements RequestHead {
    static Visit visitOf(HttpServletRequest request) {
        if (request.getAttribute(Visit.ATTRIBUTE) instanceof Visit known) {
            return known;
        }
        Visit visit = new Visit();
        request.setAttribute(Visit.ATTRIBUTE, visit);
        return visit;
    }

    @Override
    public String method() {
        return request.getMethod();
    }

    @Override
    public List<String> headers(String name) {
        return Collections.list(request.getHeaders(name));
    }

    @Override
    public @Nullable String header(String name) {
        return request.getHeader(name);
    }

    @Override
    public List<String> cookies(String name) {
        return Stream.ofNullable(request.getCookies())
                .flatMap(Stream::of)
                .filter(cookie -> cookie.getName().equals(name))
                .map(Cookie::getValue)
                .toList();
    }

    /** The header first, since the server fills in port 80 where a proxy has ended TLS. */
    @Override
    public String authority() {
        String host = request.getHeader("Host");
        return host != null ? host : request.getServerName() + ":" + request.getServerPort();
    }

    @Override
    public String target() {
        return request.getRequestURI();
    }

    @Override
    public String site() {
        return request.getRequestURL().toString();
    }

    @Override
    public boolean overTls() {
        return request.isSecure();
    }
}
