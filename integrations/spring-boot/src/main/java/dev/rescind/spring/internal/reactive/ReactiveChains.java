package dev.rescind.spring.internal.reactive;

import dev.rescind.spring.internal.web.Checks;
import dev.rescind.spring.internal.web.PrivateField;
import dev.rescind.spring.internal.web.StartWarnings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.security.web.server.WebFilterChainProxy;
import org.springframework.security.web.server.authentication.AuthenticationWebFilter;
import org.springframework.security.web.server.authorization.AuthorizationWebFilter;
import org.springframework.security.web.server.authorization.ExceptionTranslationWebFilter;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Puts Rescind's filters into every chain that is a bean, and stops the start if a chain is not. */
final class ReactiveChains implements BeanPostProcessor, SmartInitializingSingleton {
    private record Guarded(SecurityWebFilterChain own, List<WebFilter> given, List<WebFilter> filters)
            implements SecurityWebFilterChain {
        @Override
        public Mono<Boolean> matches(ServerWebExchange exchange) {
            return own.matches(exchange);
        }

        @Override
        public Flux<WebFilter> getWebFilters() {
            return Flux.fromIterable(filters);
        }
    }

    private final ListableBeanFactory beans;

    ReactiveChains(ListableBeanFactory beans) {
        this.beans = beans;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (!(bean instanceof SecurityWebFilterChain chain)) {
            return bean;
        }
        List<WebFilter> given = chain.getWebFilters().toStream().toList();
        return new Guarded(chain, given, guard(given));
    }

    private List<WebFilter> guard(List<WebFilter> given) {
        Checks checks = beans.getBean(Checks.class);
        List<WebFilter> filters = new ArrayList<>(given);
        filters.replaceAll(filter ->
                filter instanceof AuthenticationWebFilter own ? new TokenWebFilter(own, checks.callers()) : filter);
        Optional<WebFilter> rules = first(filters, AuthorizationWebFilter.class);
        Optional<Integer> translation =
                first(filters, ExceptionTranslationWebFilter.class).map(filters::indexOf);
        int at = rules.map(filters::indexOf).orElse(filters.size());
        filters.add(at, new CallerWebFilter(checks, rules.orElse(null)));
        filters.add(translation.orElse(at), new AnswerWebFilter(checks.refusals(), takesTokens(filters)));
        return filters;
    }

    @Override
    public void afterSingletonsInstantiated() {
        List<WebFilter> given = new ArrayList<>();
        boolean takesTokens = false;
        for (WebFilterChainProxy proxy :
                beans.getBeansOfType(WebFilterChainProxy.class).values()) {
            for (SecurityWebFilterChain chain :
                    new PrivateField(proxy, "filters").<List<SecurityWebFilterChain>>read()) {
                if (!(chain instanceof Guarded guarded)) {
                    throw new IllegalStateException(
                            "A SecurityWebFilterChain is not a bean, so it would accept revoked tokens. Make it one");
                }
                given.addAll(guarded.given());
                takesTokens |= takesTokens(guarded.filters());
            }
        }
        StartWarnings.give(beans, given, takesTokens);
    }

    private static boolean takesTokens(List<WebFilter> filters) {
        return filters.stream().anyMatch(it -> it instanceof TokenWebFilter filter && filter.readsBearerHeader());
    }

    private static Optional<WebFilter> first(List<WebFilter> filters, Class<?> kind) {
        return filters.stream().filter(kind::isInstance).findFirst();
    }
}
