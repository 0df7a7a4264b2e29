package dev.rescind.spring.internal.reactive;

import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.spring.internal.web.Callers;
import dev.rescind.spring.internal.web.PrivateField;
import dev.rescind.spring.internal.web.Visit;
import java.util.List;
import org.springframework.http.HttpHeaders;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.security.authentication.ReactiveAuthenticationManagerResolver;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.server.resource.authentication.BearerTokenAuthenticationToken;
import org.springframework.security.oauth2.server.resource.web.server.authentication.ServerBearerTokenAuthenticationConverter;
import org.springframework.security.web.server.authentication.AuthenticationWebFilter;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/**
 * Takes the place of one of a chain's authentication filters, and runs it. Every decoder, converter and resolver lies
 * behind that filter's one manager, so the check wraps the manager. A refused token leaves the caller anonymous.
 */
final class TokenWebFilter implements WebFilter {
    /** Not an {@code AuthenticationException}, since Spring's filter would answer that, even on a public route. */
    private static final class Declined extends RuntimeException {
        private final Refusal refusal;

        Declined(RefusedException refused) {
            super(null, null, false, false);
            this.refusal = refused.refusal();
        }
    }

    /** A key of the Reactor context, by which a decoder knows that this filter will check the token's holder. */
    static final String AUTHENTICATING = TokenWebFilter.class.getName();

    private final AuthenticationWebFilter own;
    private final Callers callers;
    private final boolean readsBearerHeader;

    TokenWebFilter(AuthenticationWebFilter own, Callers callers) {
        this.own = own;
        this.callers = callers;
        Object converter = new PrivateField(own, "authenticationConverter").read();
        this.readsBearerHeader = converter instanceof ServerBearerTokenAuthenticationConverter;
        new PrivateField(own, "authenticationManagerResolver")
                .<ReactiveAuthenticationManagerResolver<ServerWebExchange>>wrap(
                        managers -> exchange -> Mono.just(offered -> authenticate(managers, exchange, offered)));
    }

    /** The same class of filter serves Basic and form logins, and the application's own ways to find a token. */
    boolean readsBearerHeader() {
        return readsBearerHeader;
    }

    private Mono<Authentication> authenticate(
            ReactiveAuthenticationManagerResolver<ServerWebExchange> managers,
            ServerWebExchange exchange,
            Authentication offered) {
        Mono<Authentication> made =
                Mono.defer(() -> managers.resolve(exchange)).flatMap(manager -> manager.authenticate(offered));
        if (!(offered instanceof BearerTokenAuthenticationToken token)) {
            return made;
        }
        // Spring's filter is shown a copy of the request, with the token under the Bearer scheme.
        ExchangeHead sent = new ExchangeHead(
                exchange.getRequest() instanceof WithBearer shown ? shown.getDelegate() : exchange.getRequest());
        return made.contextWrite(context -> context.put(AUTHENTICATING, true))
                .onErrorMap(callers::rejected)
                .flatMap(caller ->
                        Results.of(callers.accepted(token.getToken(), caller, sent, ExchangeHead.visitOf(exchange))))
                .onErrorMap(RefusedException.class, Declined::new);
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        if (!readsBearerHeader) {
            return attempt(List.of(exchange), exchange, chain);
        }
        Visit visit = ExchangeHead.visitOf(exchange);
        List<ServerWebExchange> attempts = callers.candidates(new ExchangeHead(exchange.getRequest()), visit).stream()
                .map(token -> withBearer(exchange, token))
                .toList();
        // The application may have told Spring of another place for the token.
        boolean asItIs = attempts.isEmpty() && visit.refusal().isEmpty();
        return attempt(asItIs ? List.of(exchange) : attempts, exchange, chain);
    }

    private Mono<Void> attempt(List<ServerWebExchange> attempts, ServerWebExchange exchange, WebFilterChain chain) {
        if (attempts.isEmpty()) {
            return chain.filter(exchange);
        }
        return own.filter(attempts.get(0), shown -> chain.filter(exchange)).onErrorResume(Declined.class, declined -> {
            ExchangeHead.visitOf(exchange).refuse(declined.refusal);
            int next = declined.refusal.status() == 503 ? attempts.size() : 1;
            return attempt(attempts.subList(next, attempts.size()), exchange, chain);
        });
    }

    /** Shows the token where Spring looks for it, though it may have come in the cookie. */
    private static ServerWebExchange withBearer(ServerWebExchange exchange, String token) {
        String header = "Bearer " + token;
        if (header.equals(exchange.getRequest().getHeaders().getFirst("Authorization"))) {
            return exchange;
        }
        // A copy, so that the application does not see a header that was never sent.
        HttpHeaders shown = new HttpHeaders();
        exchange.getRequest().getHeaders().forEach((name, values) -> values.forEach(value -> shown.add(name, value)));
        shown.set("Authorization", header);
        return exchange.mutate()
                .request(new WithBearer(exchange.getRequest(), shown))
                .build();
    }

    private static final class WithBearer extends ServerHttpRequestDecorator {
        private final HttpHeaders shown;

        WithBearer(ServerHttpRequest sent, HttpHeaders shown) {
            super(sent);
            this.shown = shown;
        }

        @Override
        public HttpHeaders getHeaders() {
            return shown;
        }
    }
}
