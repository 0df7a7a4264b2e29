package dev.rescind.spring.internal.servlet;

import static org.springframework.security.config.Customizer.withDefaults;

import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.settings.ServiceSettings;
import dev.rescind.spring.internal.identity.Decoding;
import dev.rescind.spring.internal.web.OpenPaths;
import dev.rescind.spring.internal.web.UnlessBootIsTold;
import dev.rescind.spring.internal.web.WebChecksConfiguration;
import jakarta.servlet.DispatcherType;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationConverter;
import org.springframework.security.oauth2.server.resource.introspection.OpaqueTokenIntrospector;
import org.springframework.security.web.SecurityFilterChain;

/** It comes ahead of Spring Boot's own defaults, which have other names in each version. */
@AutoConfiguration(
        beforeName = {
            "org.springframework.boot.autoconfigure.security.servlet.SecurityAutoConfiguration",
            "org.springframework.boot.autoconfigure.security.servlet.UserDetailsServiceAutoConfiguration",
            "org.springframework.boot.autoconfigure.security.oauth2.resource.servlet.OAuth2ResourceServerAutoConfiguration",
            "org.springframework.boot.autoconfigure.security.oauth2.client.servlet.OAuth2ClientWebSecurityAutoConfiguration",
            "org.springframework.boot.actuate.autoconfigure.security.servlet.ManagementWebSecurityAutoConfiguration",
            "org.springframework.boot.security.autoconfigure.web.servlet.ServletWebSecurityAutoConfiguration",
            "org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration",
            "org.springframework.boot.security.autoconfigure.actuate.web.servlet.ManagementWebSecurityAutoConfiguration",
            "org.springframework.boot.security.oauth2.server.resource.autoconfigure.OAuth2ResourceServerAutoConfiguration",
            "org.springframework.boot.security.oauth2.server.resource.autoconfigure.web.OAuth2ResourceServerWebSecurityAutoConfiguration",
            "org.springframework.boot.security.oauth2.client.autoconfigure.servlet.OAuth2ClientWebSecurityAutoConfiguration"
        })
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@Import(WebChecksConfiguration.class)
public final class ServletAutoConfiguration {
    @Bean
    static ServletChains rescindServletChains(ListableBeanFactory beans) {
        return new ServletChains(beans);
    }

    @Bean
    static Decoders rescindDecoders(ObjectProvider<Decoding> decoding) {
        return new Decoders(decoding);
    }

    @Bean
    MetadataFilter rescindMetadataFilter(ServiceSettings settings) {
        return new MetadataFilter(settings.resourceMetadata());
    }

    /** No CSRF token is needed, since there is no session and the origin rule guards the cookie. */
    @Bean
    @ConditionalOnMissingBean
    SecurityFilterChain rescindSecurityFilterChain(
            HttpSecurity http, Environment environment, ObjectProvider<OpaqueTokenIntrospector> introspector)
            throws Exception {
        return http.csrf(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .authorizeHttpRequests(requests -> {
                    requests.dispatcherTypeMatchers(DispatcherType.ERROR).permitAll();
                    OpenPaths.of(environment)
                            .forEach(path -> requests.requestMatchers(path).permitAll());
                    requests.anyRequest().authenticated();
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
    @ConditionalOnMissingBean(JwtDecoder.class)
    @Conditional(UnlessBootIsTold.ToVerify.class)
    static final class RescindVerifies {
        @Bean
        JwtDecoder rescindJwtDecoder(Decoding decoding) {
            return new Decoders.Checked(decoding::decode);
        }

        @Bean
        @ConditionalOnMissingBean
        @Conditional(UnlessBootIsTold.ToConvert.class)
        JwtAuthenticationConverter rescindJwtConverter() {
            JwtAuthenticationConverter converter = new JwtAuthenticationConverter();
            converter.setJwtGrantedAuthoritiesConverter(Decoding::authorities);
            return converter;
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(
            name = {
                "org.springframework.web.socket.WebSocketHandler",
                "org.springframework.web.servlet.DispatcherServlet"
            })
    static final class WithSockets {
        private WithSockets() {}

        @Bean
        static ServletSockets rescindServletSockets(ObjectProvider<Engine> engine) {
            return new ServletSockets(engine);
        }
    }
}
