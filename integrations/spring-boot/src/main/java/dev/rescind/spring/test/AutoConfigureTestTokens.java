package dev.rescind.spring.test;

import dev.rescind.spring.internal.reactive.ReactiveAutoConfiguration;
import dev.rescind.spring.internal.servlet.ServletAutoConfiguration;
import dev.rescind.spring.internal.wiring.EngineAutoConfiguration;
import dev.rescind.spring.internal.wiring.MethodSecurityAutoConfiguration;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.test.context.ContextCustomizerFactories;

/**
 * On a Spring test class, it stands in for the auth-service and Kafka, and provides {@link TestTokens}. The checks
 * themselves stay the real ones. Only Spring's test framework reads it, so it cannot weaken a running application.
 */
@Documented
@Inherited
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@ContextCustomizerFactories(StandIns.class)
@ImportAutoConfiguration({
    EngineAutoConfiguration.class,
    MethodSecurityAutoConfiguration.class,
    ReactiveAutoConfiguration.class,
    ServletAutoConfiguration.class
})
public @interface AutoConfigureTestTokens {}
