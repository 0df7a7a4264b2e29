package dev.rescind.spring.internal.reactive;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.spring.internal.web.Answer;
import dev.rescind.spring.internal.web.Refusals;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.http.server.reactive.ServerHttpResponseDecorator;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/** Gives a 401 or 403 its cause, unless a handler of the application's writes an answer of its own. */
record AnswerWebFilter(Refusals refusals, boolean chainTakesTokens) implements WebFilter {
    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        ServerHttpResponse explained = new ServerHttpResponseDecorator(exchange.getResponse()) {
            @Override
            public Mono<Void> setComplete() {
                return explain(exchange).then(Mono.defer(super::setComplete));
            }
        };
        return chain.filter(exchange.mutate().response(explained).build()).then(explain(exchange));
    }

    private Mono<Void> explain(ServerWebExchange exchange) {
        return Mono.defer(() -> {
            ServerHttpResponse response = exchange.getResponse();
            HttpStatusCode status = response.getStatusCode();
            if (status == null || response.isCommitted()) {
                return Mono.empty();
            }
            return ExchangeHead.visitOf(exchange)
                    .explain(status.value(), response.getHeaders().getFirst("WWW-Authenticate"), chainTakesTokens)
                    .map(refusal -> send(refusals.answer(refusal, ExchangeHead.visitOf(exchange)), response))
                    .orElseGet(Mono::empty);
        });
    }

    static Mono<Void> send(Answer answer, ServerHttpResponse response) {
        byte[] body = answer.body().getBytes(UTF_8);
        response.setStatusCode(HttpStatusCode.valueOf(answer.status()));
        response.getHeaders().set("Content-Type", answer.type());
        response.getHeaders().setContentLength(body.length);
        answer.headers().forEach(response.getHeaders()::set);
        return response.writeWith(Mono.just(response.bufferFactory().wrap(body)));
    }
}
