package dev.rescind.spring.internal.servlet;

import dev.rescind.core.shared.http.RequestHead;
import dev.rescind.spring.internal.web.Visit;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

final class ServletRequestHead implements RequestHead {
    private final HttpServletRequest request;

    /** Read once, since Spring's firewall runs a regular expression over the whole token at every read. */
    private @Nullable String authorization;

    ServletRequestHead(HttpServletRequest request) {
        this.request = request;
    }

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
        if (!name.equals("Authorization")) {
            return request.getHeader(name);
        }
        if (authorization == null) {
            authorization = request.getHeader(name);
        }
        return authorization;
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
