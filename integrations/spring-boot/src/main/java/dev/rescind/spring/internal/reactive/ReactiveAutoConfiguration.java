package dev.rescind.spring.internal.reactive;

import static org.springframework.security.config.Customizer.withDefaults;

import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.settings.ServiceSettings;
import dev.rescind.spring.internal.identity.Decoding;
import dev.rescind.spring.internal.web.OpenPaths;
import dev.rescind.spring.internal.web.UnlessBootIsTold;
import dev.rescind.spring.internal.web.WebChecksConfiguration;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.oauth2.jwt.ReactiveJwtDecoder;
import org.springframework.security.oauth2.server.resource.authentication.ReactiveJwtAuthenticationConverter;
import org.springframework.security.oauth2.server.resource.introspection.ReactiveOpaqueTokenIntrospector;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.security.web.server.context.NoOpServerSecurityContextRepository;
import reactor.core.publisher.Flux;

/** It comes ahead of Spring Boot's own defaults, which have other names in each version. */
@AutoConfiguration(
        beforeName = {
            "org.springframework.boot.autoconfigure.security.reactive.ReactiveSecurityAutoConfiguration",
            "org.springframework.boot.autoconfigure.security.reactive.ReactiveUserDetailsServiceAutoConfiguration",
            "org.springframework.boot.autoconfigure.security.oauth2.resource.reactive.ReactiveOAuth2ResourceServerAutoConfiguration",
            "org.springframework.boot.autoconfigure.security.oauth2.client.reactive.ReactiveOAuth2ClientWebSecurityAutoConfiguration",
            "org.springframework.boot.actuate.autoconfigure.security.reactive.ReactiveManagementWebSecurityAutoConfiguration",
            "org.springframework.boot.security.autoconfigure.web.reactive.ReactiveWebSecurityAutoConfiguration",
            "org.springframework.boot.security.autoconfigure.ReactiveUserDetailsServiceAutoConfiguration",
            "org.springframework.boot.security.autoconfigure.actuate.web.reactive.ReactiveManagementWebSecurityAutoConfiguration",
            "org.springframework.boot.security.oauth2.server.resource.autoconfigure.reactive.ReactiveOAuth2ResourceServerAutoConfiguration",
            "org.springframework.boot.security.oauth2.server.resource.autoconfigure.web.reactive.ReactiveOAuth2ResourceServerWebSecurityAutoConfiguration",
            "org.springframework.boot.security.oauth2.client.autoconfigure.reactive.ReactiveOAuth2ClientWebSecurityAutoConfiguration"
        })
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
@Import(WebChecksConfiguration.class)
public final class ReactiveAutoConfiguration {
    @Bean
    static ReactiveChains rescindReactiveChains(ListableBeanFactory beans) {
        return new ReactiveChains(beans);
    }

    @Bean
    static ReactiveDecoders rescindReactiveDecoders(ObjectProvider<Decoding> decoding) {
        return new ReactiveDecoders(decoding);
    }

    @Bean
    static ReactiveSockets rescindReactiveSockets(ObjectProvider<Engine> engine) {
        return new ReactiveSockets(engine);
    }

    @Bean
    MetadataWebFilter rescindMetadataWebFilter(ServiceSettings settings) {
        return new MetadataWebFilter(settings.resourceMetadata());
    }

    /** No CSRF token is needed, since there is no session and the origin rule guards the cookie. */
    @Bean
    @ConditionalOnMissingBean
    SecurityWebFilterChain rescindSecurityWebFilterChain(
            ServerHttpSecurity http,
            Environment environment,
            ObjectProvider<ReactiveOpaqueTokenIntrospector> introspector) {
        return http.csrf(ServerHttpSecurity.CsrfSpec::disable)
                .logout(ServerHttpSecurity.LogoutSpec::disable)
                .requestCache(ServerHttpSecurity.RequestCacheSpec::disable)
                .securityContextRepository(NoOpServerSecurityContextRepository.getInstance())
                .authorizeExchange(exchanges -> {
                    OpenPaths.of(environment)
                            .forEach(path -> exchanges.pathMatchers(path).permitAll());
                    exchanges.anyExchange().authenticated();
                })
                .oauth2ResourceServer(server -> {
                    if (introspector.getIfAvailable() == null) {
                        server.jwt(withDefaults());
                    } else {
                        server.opaqueToken(withDefaults());
                    }
                })
                .build();
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnMissingBean(ReactiveJwtDecoder.class)
    @Conditional(UnlessBootIsTold.ToVerify.class)
    static final class RescindVerifies {
        @Bean
        ReactiveJwtDecoder rescindReactiveJwtDecoder(Decoding decoding) {
            return new ReactiveDecoders.Checked((raw, inChain) -> Results.of(decoding.decode(raw, inChain)));
        }

        @Bean
        @ConditionalOnMissingBean
        @Conditional(UnlessBootIsTold.ToConvert.class)
        ReactiveJwtAuthenticationConverter rescindReactiveJwtConverter() {
            ReactiveJwtAuthenticationConverter converter = new ReactiveJwtAuthenticationConverter();
            converter.setJwtGrantedAuthoritiesConverter(jwt -> Flux.fromIterable(Decoding.authorities(jwt)));
            return converter;
        }
    }
}
