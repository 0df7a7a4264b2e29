package dev.rescind.spring.internal.servlet;

import dev.rescind.spring.internal.web.Checks;
import dev.rescind.spring.internal.web.StartWarnings;
import jakarta.servlet.Filter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.oauth2.server.resource.web.authentication.BearerTokenAuthenticationFilter;
import org.springframework.security.web.DefaultSecurityFilterChain;
import org.springframework.security.web.FilterChainProxy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.ExceptionTranslationFilter;
import org.springframework.security.web.access.intercept.AuthorizationFilter;

/** Puts Rescind's filters into every chain that is a bean, and stops the start if a chain is not. */
final class ServletChains implements BeanPostProcessor, SmartInitializingSingleton {
    private final ListableBeanFactory beans;

    ServletChains(ListableBeanFactory beans) {
        this.beans = beans;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (!(bean instanceof SecurityFilterChain chain)) {
            return bean;
        }
        DefaultSecurityFilterChain guarded = new DefaultSecurityFilterChain(
                chain instanceof DefaultSecurityFilterChain usual ? usual.getRequestMatcher() : chain::matches,
                guard(chain.getFilters()));
        guarded.setBeanName(name);
        return guarded;
    }

    private List<Filter> guard(List<Filter> given) {
        Checks checks = beans.getBean(Checks.class);
        List<Filter> filters = new ArrayList<>(given);
        filters.replaceAll(filter -> filter instanceof BearerTokenAuthenticationFilter bearer
                ? new TokenFilter(bearer, checks.callers())
                : filter);
        filters.forEach(SpringsDpopFilter::yieldIfIs);
        first(filters, ExceptionTranslationFilter.class).ifPresent(RefusedRequestCache::putInto);
        Optional<AuthorizationFilter> rules = first(filters, AuthorizationFilter.class);
        Optional<Integer> translation =
                first(filters, ExceptionTranslationFilter.class).map(filters::indexOf);
        int at = rules.map(filters::indexOf)
                .or(() -> translation.map(index -> index + 1))
                .orElse(filters.size());
        SecurityContextHolderStrategy contexts = beans.getBeanProvider(SecurityContextHolderStrategy.class)
                .getIfUnique(SecurityContextHolder::getContextHolderStrategy);
        filters.add(at, new CallerFilter(checks, contexts, rules.orElse(null)));
        filters.add(
                translation.orElse(at),
                new AnswerFilter(
                        checks.refusals(), first(filters, TokenFilter.class).isPresent()));
        return filters;
    }

    @Override
    public void afterSingletonsInstantiated() {
        List<Filter> all = new ArrayList<>();
        for (Filter proxy : beans.getBeansOfType(Filter.class).values()) {
            if (proxy instanceof FilterChainProxy chains) {
                chains.getFilterChains().forEach(chain -> all.addAll(requireGuarded(chain)));
            }
        }
        StartWarnings.give(beans, all, first(all, TokenFilter.class).isPresent());
    }

    /** A chain with no filters is one for paths that Spring Security is told to ignore. */
    private static List<Filter> requireGuarded(SecurityFilterChain chain) {
        List<Filter> filters = chain.getFilters();
        if (!filters.isEmpty() && first(filters, CallerFilter.class).isEmpty()) {
            throw new IllegalStateException(
                    "A SecurityFilterChain is not a bean, so it would accept revoked tokens. Make it one: " + chain);
        }
        return filters;
    }

    private static <T> Optional<T> first(List<Filter> filters, Class<T> kind) {
        return filters.stream().filter(kind::isInstance).map(kind::cast).findFirst();
    }
}
