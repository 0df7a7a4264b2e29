package dev.rescind.spring.test;

import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.feed.KafkaClients;
import dev.rescind.core.shared.standin.StandInIssuer;
import dev.rescind.spring.internal.web.TokenRevoker;
import dev.rescind.spring.internal.web.UnlessBootIsTold;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.MergedContextConfiguration;

/** A record, since Spring shares a context among the tests whose customizers are equal. */
record StandIns() implements ContextCustomizerFactory, ContextCustomizer {
    @Override
    public ContextCustomizer createContextCustomizer(Class<?> test, List<ContextConfigurationAttributes> attributes) {
        return this;
    }

    @Override
    public void customizeContext(ConfigurableApplicationContext context, MergedContextConfiguration configuration) {
        MutablePropertySources settings = context.getEnvironment().getPropertySources();
        // The decoder that these settings ask for would call the real issuer, and refuse the stand-in's tokens.
        Map<String, Object> unset = new HashMap<>();
        UnlessBootIsTold.DECODER.stream()
                .filter(context.getEnvironment()::containsProperty)
                .forEach(name -> unset.put(name, ""));
        settings.addFirst(new MapPropertySource("rescind-test", unset));
        settings.addLast(
                new MapPropertySource("rescind-test-defaults", Map.of("rescind.issuer", "https://issuer.invalid")));

        StandInIssuer issuer = new StandInIssuer();
        TestTokens tokens = new TestTokens(issuer, context);
        ConfigurableListableBeanFactory beans = context.getBeanFactory();
        beans.registerSingleton("rescindTestFreshness", Freshness.withoutLog());
        beans.registerSingleton("rescindTestKeys", issuer.keys());
        beans.registerSingleton("rescindTestKafka", new KafkaClients(Map.of()));
        beans.registerSingleton("rescindTestRevoker", (TokenRevoker) token -> tokens.apply(token.revocation()));
        beans.registerSingleton("rescindTestTokens", tokens);
    }
}
