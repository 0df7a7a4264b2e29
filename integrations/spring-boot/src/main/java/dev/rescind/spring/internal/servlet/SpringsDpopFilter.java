package dev.rescind.spring.internal.servlet;

import jakarta.servlet.Filter;
import org.springframework.security.web.authentication.AuthenticationConverter;
import org.springframework.security.web.authentication.AuthenticationFilter;

/**
 * Spring Security puts a DPoP filter of its own behind the bearer filter. It would check a proof a second time, by
 * rules of its own, and answer a refused token even on a public route.
 */
final class SpringsDpopFilter {

    private SpringsDpopFilter() {}

    /** If this is that filter, it is left only the requests that {@link TokenFilter} has not dealt with. */
    static void yieldIfIs(Filter filter) {
        if (filter instanceof AuthenticationFilter generic
                && generic.getAuthenticationConverter()
                        .getClass()
                        .getName()
                        .matches("org\\.springframework\\..*DPoP.*")) {
            AuthenticationConverter own = generic.getAuthenticationConverter();
            generic.setAuthenticationConverter(
                    request -> ServletRequestHead.visitOf(request).cameAsDpop() ? null : own.convert(request));
        }
    }
}
