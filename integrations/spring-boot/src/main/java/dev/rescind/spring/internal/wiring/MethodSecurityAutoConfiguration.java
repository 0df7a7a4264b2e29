package dev.rescind.spring.internal.wiring;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.autoconfigure.condition.NoneNestedConditions;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.method.configuration.EnableReactiveMethodSecurity;

/** Spring ignores {@code @PreAuthorize} until it is switched on, which would leave a route open by accident. */
@AutoConfiguration
@ConditionalOnMissingBean(
        name = {
            "preAuthorizeAuthorizationMethodInterceptor",
            "securedAuthorizationMethodInterceptor",
            "jsr250AuthorizationMethodInterceptor",
            "methodSecurityInterceptor",
            "securityMethodInterceptor"
        })
public final class MethodSecurityAutoConfiguration {
    private MethodSecurityAutoConfiguration() {}

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
    @EnableReactiveMethodSecurity
    static final class Reactive {}

    @Configuration(proxyBeanMethods = false)
    @Conditional(NotReactive.class)
    @EnableMethodSecurity(securedEnabled = true, jsr250Enabled = true)
    static final class Blocking {}

    static final class NotReactive extends NoneNestedConditions {
        NotReactive() {
            super(ConfigurationPhase.PARSE_CONFIGURATION);
        }

        @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
        static final class IsReactive {}
    }
}
