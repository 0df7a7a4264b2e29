package dev.rescind.spring.internal.reactive;

import dev.rescind.core.shared.http.ResourceMetadata;
import dev.rescind.spring.internal.web.Answer;
import java.util.Optional;
import org.springframework.core.Ordered;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;

/** Serves the RFC 9728 document ahead of Spring Security, so that no chain needs a rule for it. */
record MetadataWebFilter(Optional<ResourceMetadata> published) implements WebFilter, Ordered {

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        ServerHttpRequest request = exchange.getRequest();
        return Answer.metadata(
                        published,
                        request.getMethod().name(),
                        request.getPath().pathWithinApplication().value())
                .map(answer -> AnswerWebFilter.send(answer, exchange.getResponse()))
                .orElseGet(() -> chain.filter(exchange));
    }

    @Override
    public int getOrder() {
        return Answer.BEFORE_SECURITY;
    }
}
