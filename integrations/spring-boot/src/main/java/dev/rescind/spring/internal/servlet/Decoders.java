package dev.rescind.spring.internal.servlet;

import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.spring.internal.identity.Decoding;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoder;

/** Adds the check to the application's decoder beans, which it may also call outside any filter chain. */
final class Decoders implements BeanPostProcessor {
    record Checked(BiFunction<String, Boolean, CompletableFuture<Jwt>> decoding) implements JwtDecoder {
        @Override
        public Jwt decode(String token) {
            try {
                return RefusedException.join(decoding.apply(token, TokenFilter.isAuthenticating()));
            } catch (RefusedException e) {
                throw Decoding.forSpring(e);
            }
        }
    }

    private final ObjectProvider<Decoding> decoding;

    Decoders(ObjectProvider<Decoding> decoding) {
        this.decoding = decoding;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (!(bean instanceof JwtDecoder own) || bean instanceof Checked) {
            return bean;
        }
        Decoding checks = decoding.getObject();
        return new Checked((raw, inChain) -> checks.check(own.decode(raw), inChain));
    }
}
