package dev.rescind.spring.internal.reactive;

import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.spring.internal.web.Checks;
import dev.rescind.spring.internal.web.RevocationApi;
import dev.rescind.spring.internal.web.Visit;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.ReactiveSecurityContextHolder;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * Stands between authentication and authorization, where every caller passes, however it came in.
 *
 * @param rules the chain's authorization filter
 */
record CallerWebFilter(Checks checks, @Nullable WebFilter rules) implements WebFilter {
    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        Visit visit = ExchangeHead.visitOf(exchange);
        return ReactiveSecurityContextHolder.getContext()
                .mapNotNull(SecurityContext::getAuthentication)
                .filter(new AuthenticationTrustResolverImpl()::isAuthenticated)
                .flatMap(caller -> check(caller, exchange, visit).thenReturn(caller))
                .singleOptional()
                .map(caller -> serve(caller, exchange, chain, visit))
                .onErrorResume(RefusedException.class, e -> Mono.just(hidden(e.refusal(), exchange, chain, visit)))
                .flatMap(served -> served)
                .onErrorResume(failure -> answer(failure, exchange, visit));
    }

    private Mono<Void> check(Authentication caller, ServerWebExchange exchange, Visit visit) {
        ExchangeHead head = new ExchangeHead(exchange.getRequest());
        Mono<?> admitted = visit.token().isPresent()
                ? Mono.empty()
                : Results.of(checks.callers().authenticatedOtherwise(head, caller, visit));
        return admitted.then(
                Mono.fromRunnable(() -> checks.callers().objection(head, visit).ifPresent(why -> {
                    throw why.exception();
                })));
    }

    private Mono<Void> serve(
            Optional<Authentication> caller, ServerWebExchange exchange, WebFilterChain chain, Visit visit) {
        ServerHttpRequest request = exchange.getRequest();
        String path = request.getPath().pathWithinApplication().value();
        if (RevocationApi.serves(path)) {
            RevocationApi.Call call = new RevocationApi.Call(
                    request.getMethod().name(),
                    path,
                    name -> request.getQueryParams().getFirst(name),
                    caller.orElse(null));
            return Mono.fromCallable(() -> checks.api().answer(call, visit))
                    .subscribeOn(Schedulers.boundedElastic())
                    .flatMap(answer -> AnswerWebFilter.send(answer, exchange.getResponse()));
        }
        return caller.flatMap(known -> checks.thirdParties().standIns(known, visit))
                .map(it -> letsIn(it.withScopesAlone(), exchange)
                        .zipWith(letsIn(it.withNothing(), exchange), (scoped, bare) -> scoped && !bare)
                        .flatMap(demanded -> demanded
                                ? chain.filter(exchange)
                                : withoutCaller(Refusal.FORBIDDEN, chain.filter(exchange), visit)))
                .orElseGet(() -> Mono.defer(() -> chain.filter(exchange)));
    }

    private Mono<Void> hidden(Refusal why, ServerWebExchange exchange, WebFilterChain chain, Visit visit) {
        return withoutCaller(why, serve(Optional.empty(), exchange, chain, visit), visit);
    }

    private static Mono<Void> withoutCaller(Refusal why, Mono<Void> rest, Visit visit) {
        visit.withdraw(why);
        return rest.contextWrite(ReactiveSecurityContextHolder.clearContext());
    }

    private Mono<Boolean> letsIn(Authentication standIn, ServerWebExchange exchange) {
        return (rules == null ? Mono.empty() : rules.filter(exchange, same -> Mono.empty()))
                .thenReturn(true)
                .onErrorReturn(AccessDeniedException.class, false)
                .contextWrite(ReactiveSecurityContextHolder.withAuthentication(standIn));
    }

    private Mono<Void> answer(Throwable failure, ServerWebExchange exchange, Visit visit) {
        if (exchange.getResponse().isCommitted()) {
            return Mono.error(failure);
        }
        return checks.refusals()
                .answer(failure, visit)
                .map(answer -> AnswerWebFilter.send(answer, exchange.getResponse()))
                .orElseGet(() -> Mono.error(failure));
    }
}
