package dev.rescind.spring.internal.servlet;

import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.spring.internal.web.Answer;
import dev.rescind.spring.internal.web.Checks;
import dev.rescind.spring.internal.web.RevocationApi;
import dev.rescind.spring.internal.web.Visit;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authentication.AuthenticationTrustResolver;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.web.access.intercept.AuthorizationFilter;

/** Stands between authentication and authorization, where every caller passes, however it came in. */
final class CallerFilter extends HttpFilter {
    private static final AuthenticationTrustResolver TRUST = new AuthenticationTrustResolverImpl();

    private final Checks checks;
    private final SecurityContextHolderStrategy contexts;
    private final @Nullable AuthorizationFilter rules;

    CallerFilter(Checks checks, SecurityContextHolderStrategy contexts, @Nullable AuthorizationFilter rules) {
        this.checks = checks;
        this.contexts = contexts;
        this.rules = rules;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Visit visit = ServletRequestHead.visitOf(request);
        if (visit.isWithdrawn()) {
            // A later dispatch of the same request loads the caller anew.
            hide();
        }
        Authentication caller = checked(request, visit);
        String path = request.getRequestURI().substring(request.getContextPath().length());
        if (request.getDispatcherType() == DispatcherType.REQUEST && RevocationApi.serves(path)) {
            RevocationApi.Call call = new RevocationApi.Call(request.getMethod(), path, request::getParameter, caller);
            AnswerFilter.send(checks.api().answer(call, visit), response);
            return;
        }
        if (caller != null
                && request.getDispatcherType() == DispatcherType.REQUEST
                && isHeldBack(caller, request, visit)) {
            visit.withdraw(Refusal.FORBIDDEN);
            hide();
        }
        try {
            chain.doFilter(request, response);
        } catch (ServletException | RuntimeException e) {
            Optional<Answer> answer = response.isCommitted()
                    ? Optional.empty()
                    : checks.refusals().answer(e, visit);
            if (answer.isEmpty()) {
                throw e;
            }
            AnswerFilter.send(answer.get(), response);
        }
    }

    /** Null if the caller is anonymous, or has just become so. */
    private @Nullable Authentication checked(HttpServletRequest request, Visit visit) {
        Authentication caller = contexts.getContext().getAuthentication();
        if (!TRUST.isAuthenticated(caller)) {
            return null;
        }
        ServletRequestHead head = new ServletRequestHead(request);
        try {
            if (visit.token().isEmpty()) {
                RefusedException.join(checks.callers().authenticatedOtherwise(head, caller, visit));
            }
            checks.callers().objection(head, visit).ifPresent(why -> {
                throw why.exception();
            });
            return caller;
        } catch (RefusedException e) {
            visit.withdraw(e.refusal());
            hide();
            return null;
        }
    }

    private boolean isHeldBack(Authentication caller, HttpServletRequest request, Visit visit) {
        return checks.thirdParties()
                .standIns(caller, visit)
                .filter(it -> !letsIn(it.withScopesAlone(), request) || letsIn(it.withNothing(), request))
                .isPresent();
    }

    private boolean letsIn(Authentication standIn, HttpServletRequest request) {
        AuthorizationResult result =
                rules == null ? null : rules.getAuthorizationManager().authorize(() -> standIn, request);
        return result == null || result.isGranted();
    }

    private void hide() {
        contexts.setContext(new SecurityContextImpl(new AnonymousAuthenticationToken(
                "rescind", "anonymousUser", AuthorityUtils.createAuthorityList("ROLE_ANONYMOUS"))));
    }
}
