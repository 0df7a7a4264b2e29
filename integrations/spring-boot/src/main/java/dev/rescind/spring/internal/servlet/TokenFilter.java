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
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.oauth2.server.resource.authentication.BearerTokenAuthenticationToken;
import org.springframework.security.oauth2.server.resource.web.authentication.BearerTokenAuthenticationFilter;
import org.springframework.security.web.context.SecurityContextRepository;

/**
 * Takes the place of a chain's bearer filter, and runs it. Every decoder, converter and resolver lies behind that
 * filter's one manager, so the check wraps the manager. A refused token leaves the caller anonymous.
 */
final class TokenFilter extends HttpFilter {
    /** Carries a caller past the rest of Spring's filter, which refuses every token that is bound to a key. */
    private static final class Proven extends RuntimeException {
        private final Authentication caller;

        Proven(Authentication caller) {
            super(null, null, false, false);
            this.caller = caller;
        }
    }

    private static final ThreadLocal<Boolean> AUTHENTICATING = new ThreadLocal<>();

    private final BearerTokenAuthenticationFilter bearer;
    private final SecurityContextHolderStrategy contexts;
    private final SecurityContextRepository repository;
    private final Callers callers;

    TokenFilter(BearerTokenAuthenticationFilter bearer, Callers callers) {
        this.bearer = bearer;
        this.callers = callers;
        this.contexts = new PrivateField(bearer, "securityContextHolderStrategy").read();
        this.repository = new PrivateField(bearer, "securityContextRepository").read();
        new PrivateField(bearer, "authenticationManagerResolver")
                .<AuthenticationManagerResolver<HttpServletRequest>>wrap(
                        managers -> request -> offered -> authenticate(managers, request, offered));
    }

    /** By this a decoder knows that the token's holder will be checked. */
    static boolean isAuthenticating() {
        return AUTHENTICATING.get() != null;
    }

    /** Throws no {@code AuthenticationException}, since Spring's filter would answer that, even on a public route. */
    private Authentication authenticate(
            AuthenticationManagerResolver<HttpServletRequest> managers,
            HttpServletRequest request,
            Authentication offered) {
        Authentication made;
        AUTHENTICATING.set(true);
        try {
            made = managers.resolve(request).authenticate(offered);
        } catch (RuntimeException e) {
            throw callers.rejected(e);
        } finally {
            AUTHENTICATING.remove();
        }
        if (!(offered instanceof BearerTokenAuthenticationToken token)) {
            return made;
        }
        Visit visit = ServletRequestHead.visitOf(request);
        ServletRequestHead sent = request instanceof WithBearer shown ? shown.sent : new ServletRequestHead(request);
        Authentication caller = RefusedException.join(callers.accepted(token.getToken(), made, sent, visit));
        if (visit.cameAsDpop()) {
            throw new Proven(caller);
        }
        return caller;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Visit visit = ServletRequestHead.visitOf(request);
        ServletRequestHead sent = new ServletRequestHead(request);
        List<HttpServletRequest> attempts = callers.candidates(sent, visit).stream()
                .<HttpServletRequest>map(token -> new WithBearer(request, sent, token))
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
            } catch (Proven proven) {
                SecurityContext context = contexts.createEmptyContext();
                context.setAuthentication(proven.caller);
                contexts.setContext(context);
                repository.saveContext(context, attempt, response);
                break;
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
        private final ServletRequestHead sent;
        private final String authorization;

        WithBearer(HttpServletRequest request, ServletRequestHead sent, String token) {
            super(request);
            this.sent = sent;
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
