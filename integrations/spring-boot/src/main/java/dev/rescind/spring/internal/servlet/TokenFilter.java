package dev.rescind.spring.internal.servlet;

import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.spring.internal.web.Callers;
import dev.rescind.spring.internal.web.PrivateField;
import dev.rescind.spring.internal.web.Visit;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.springframework.security.authentication.AuthenticationManagerResolver;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.server.resource.authentication.BearerTokenAuthenticationToken;
import org.springframework.security.oauth2.server.resource.web.authentication.BearerTokenAuthenticationFilter;

/**
 * Takes the place of a chain's bearer filter, and runs it. Every decoder, converter and resolver lies behind that
 * filter's one manager, so the check wraps the manager. A refused token leaves the caller anonymous.
 */
final class TokenFilter extends HttpFilter {
    private final BearerTokenAuthenticationFilter bearer;
    private final Callers callers;

    TokenFilter(BearerTokenAuthenticationFilter bearer, Callers callers) {
        this.bearer = bearer;
        this.callers = callers;
        new PrivateField(bearer, "authenticationManagerResolver")
                .<AuthenticationManagerResolver<HttpServletRequest>>wrap(
                        managers -> request -> offered -> authenticate(managers, request, offered));
    }

    /** Throws no {@code AuthenticationException}, since Spring's filter would answer that, even on a public route. */
    private Authentication authenticate(
            AuthenticationManagerResolver<HttpServletRequest> managers,
            HttpServletRequest request,
            Authentication offered) {
        Authentication made;
        try {
            made = managers.resolve(request).authenticate(offered);
        } catch (RuntimeException e) {
            throw callers.rejected(e);
        }
        return offered instanceof BearerTokenAuthenticationToken token
                ? RefusedException.join(callers.accepted(token.getToken(), made, ServletRequestHead.visitOf(request)))
                : made;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Visit visit = ServletRequestHead.visitOf(request);
        List<HttpServletRequest> attempts = callers.candidates(new ServletRequestHead(request), visit).stream()
                .<HttpServletRequest>map(token -> new WithBearer(request, token))
                .toList();
        if (attempts.isEmpty() && visit.refusal().isEmpty()) {
            // The application may have told Spring of another place for the token.
            attempts = List.of(request);
        }
        if (goesOn(attempts, response, visit)) {
            chain.doFilter(request, response);
        }
    }

    private boolean goesOn(List<HttpServletRequest> attempts, HttpServletResponse response, Visit visit)
            throws IOException, ServletException {
        for (HttpServletRequest attempt : attempts) {
            try {
                AtomicBoolean passed = new AtomicBoolean();
                bearer.doFilter(attempt, response, (sameRequest, sameResponse) -> passed.set(true));
                return passed.get();
            } catch (RefusedException e) {
                visit.refuse(e.refusal());
                if (e instanceof RefusedException.Undecided) {
                    break;
                }
            }
        }
        return true;
    }

    /** Shows the token where Spring looks for it, though it may have come in the cookie. */
    private static final class WithBearer extends HttpServletRequestWrapper {
        private final String authorization;

        WithBearer(HttpServletRequest request, String token) {
            super(request);
            authorization = "Bearer " + token;
        }

        @Override
        public String getHeader(String name) {
            return name.equalsIgnoreCase("Authorization") ? authorization : super.getHeader(name);
        }

        @Override
        public Enumeration<String> getHeaders(String name) {
            return name.equalsIgnoreCase("Authorization")
                    ? Collections.enumeration(List.of(authorization))
                    : super.getHeaders(name);
        }
    }
}
