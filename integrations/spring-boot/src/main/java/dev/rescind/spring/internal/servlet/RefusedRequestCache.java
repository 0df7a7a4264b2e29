package dev.rescind.spring.internal.servlet;

import dev.rescind.spring.internal.web.PrivateField;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.security.web.access.ExceptionTranslationFilter;
import org.springframework.security.web.savedrequest.RequestCache;
import org.springframework.security.web.savedrequest.SavedRequest;

/**
 * A refused token makes its caller anonymous, and Spring keeps an anonymous request in a new session for after the login.
 * A client that goes on sending a revoked token would so fill the memory with sessions.
 */
record RefusedRequestCache(RequestCache own) implements RequestCache {
    static void putInto(ExceptionTranslationFilter filter) {
        new PrivateField(filter, "requestCache").<RequestCache>wrap(RefusedRequestCache::new);
    }

    @Override
    public void saveRequest(HttpServletRequest request, HttpServletResponse response) {
        if (request.getHeader("Authorization") == null
                || ServletRequestHead.visitOf(request).refusal().isEmpty()) {
            own.saveRequest(request, response);
        }
    }

    @Override
    public @Nullable SavedRequest getRequest(HttpServletRequest request, HttpServletResponse response) {
        return own.getRequest(request, response);
    }

    @Override
    public @Nullable HttpServletRequest getMatchingRequest(HttpServletRequest request, HttpServletResponse response) {
        return own.getMatchingRequest(request, response);
    }

    @Override
    public void removeRequest(HttpServletRequest request, HttpServletResponse response) {
        own.removeRequest(request, response);
    }
}
