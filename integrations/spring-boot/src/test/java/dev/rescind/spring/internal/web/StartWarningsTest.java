package dev.rescind.spring.internal.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;

class StartWarningsTest {
    @ParameterizedTest
    @CsvSource({
        "web.socket.server.standard.ServerEndpointExporter, @ServerEndpoint",
        "web.socket.messaging.SubProtocolWebSocketHandler, CONNECT frame",
        "web.reactive.socket.server.support.HandshakeWebSocketService, WebSocketService",
        "messaging.rsocket.annotation.support.RSocketMessageHandler, RSocket",
        "security.oauth2.server.resource.introspection.SpringOpaqueTokenIntrospector, Opaque"
    })
    void beanThatARevocationDoesNotReachIsNamed(String type, String words) {
        DefaultListableBeanFactory beans = new DefaultListableBeanFactory();
        assertThat(StartWarnings.of(beans, List.of(), true)).isEmpty();
        beans.registerBeanDefinition("own", new RootBeanDefinition("org.springframework." + type));
        assertThat(StartWarnings.of(beans, List.of(), true))
                .singleElement()
                .asString()
                .contains(words);
    }

    @Test
    void applicationThatTakesNoTokensIsToldHowTo() {
        assertThat(StartWarnings.of(new DefaultListableBeanFactory(), List.of(), false))
                .singleElement()
                .asString()
                .contains("oauth2ResourceServer");
    }
}
