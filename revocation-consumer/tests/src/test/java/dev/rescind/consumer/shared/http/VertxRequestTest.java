package dev.rescind.consumer.shared.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpServerRequest;
import java.lang.reflect.Proxy;
import java.util.List;
import org.junit.jupiter.api.Test;

class VertxRequestTest {
    @Test
    void cookieWithAnUnprintableNameDoesNotHideTheOthers() {
        assertThat(withCookies("token=1; \u0001=token; token=2").cookies("token"))
                .containsExactly("1", "2");
    }

    @Test
    void onlyTheWholeNameCountsAndQuotesAreDropped() {
        assertThat(withCookies("$Version=1; my_token=1;token=\"a=b\"; token2=3; a=token=4")
                        .cookies("token"))
                .containsExactly("a=b");
    }

    private static VertxRequest withCookies(String header) {
        MultiMap headers = answering(MultiMap.class, List.of(header));
        return new VertxRequest(answering(HttpServerRequest.class, headers));
    }

    /** Stands in for a wide interface, of which one method is called. */
    private static <T> T answering(Class<T> type, Object result) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> result));
    }
}
