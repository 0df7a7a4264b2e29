package dev.rescind.spring.internal.reactive;

import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.spring.internal.identity.Decoding;
import java.util.function.BiFunction;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.ReactiveJwtDecoder;
import reactor.core.publisher.Mono;

/** Adds the check to the application's decoder beans, which it may also call outside any filter chain. */
final class ReactiveDecoders implements BeanPostProcessor {
    record Checked(BiFunction<String, Boolean, Mono<Jwt>> decoding) implements ReactiveJwtDecoder {
        @Override
        public Mono<Jwt> decode(String token) {
            return Mono.deferContextual(context -> decoding.apply(token, context.hasKey(TokenWebFilter.AUTHENTICATING)))
                    .onErrorMap(RefusedException.class, Decoding::forSpring);
        }
    }

    private final ObjectProvider<Decoding> decoding;

    ReactiveDecoders(ObjectProvider<Decoding> decoding) {
        this.decoding = decoding;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (!(bean instanceof ReactiveJwtDecoder own) || bean instanceof Checked) {
            return bean;
        }
        Decoding checks = decoding.getObject();
        return new Checked((raw, inChain) -> own.decode(raw).flatMap(jwt -> Results.of(checks.check(jwt, inChain))));
    }
}
