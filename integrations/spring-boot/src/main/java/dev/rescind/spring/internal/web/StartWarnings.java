package dev.rescind.spring.internal.web;

import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.util.ClassUtils;

/** Names each way into the application that a revocation does not close. */
public final class StartWarnings {
    static final String OPAQUE = "Opaque tokens are left to their issuer's introspection: Rescind checks only JWTs";

    private static final System.Logger LOG = System.getLogger(StartWarnings.class.getName());
    private static final String INTROSPECTION = "org.springframework.security.oauth2.server.resource.introspection.";

    /** By the names of types, since the application may have none of these libraries. */
    private static final List<Map.Entry<String, String>> BY_BEAN = List.of(
            Map.entry(INTROSPECTION + "OpaqueTokenIntrospector", OPAQUE),
            Map.entry(INTROSPECTION + "ReactiveOpaqueTokenIntrospector", OPAQUE),
            Map.entry(
                    "org.springframework.web.socket.server.standard.ServerEndpointExporter",
                    "A @ServerEndpoint socket stays open after its token is revoked. Use a WebSocketHandler,"
                            + " or close it with Revocations"),
            Map.entry(
                    "org.springframework.web.socket.messaging.SubProtocolWebSocketHandler",
                    "A STOMP socket closes with the token of its handshake, and not with one sent in a CONNECT frame"),
            Map.entry(
                    "org.springframework.web.reactive.socket.server.WebSocketService",
                    "A socket that a filter opens with a WebSocketService bean stays open after its token is revoked"),
            Map.entry(
                    "org.springframework.messaging.rsocket.annotation.support.RSocketMessageHandler",
                    "An RSocket connection stays open after its token is revoked"));

    private StartWarnings() {}

    /** {@code filters} are those of all the application's chains. */
    public static void give(ListableBeanFactory beans, List<?> filters, boolean takesTokens) {
        of(beans, filters, takesTokens).forEach(sentence -> LOG.log(Level.WARNING, sentence));
    }

    static List<String> of(ListableBeanFactory beans, List<?> filters, boolean takesTokens) {
        List<String> warnings = new ArrayList<>();
        BY_BEAN.stream().filter(kind -> has(beans, kind.getKey())).forEach(kind -> warnings.add(kind.getValue()));
        if (!takesTokens) {
            warnings.add("No security filter chain takes bearer tokens."
                    + " Add .oauth2ResourceServer(server -> server.jwt(withDefaults())) to yours");
        }
        if (filters.stream().anyMatch(StartWarnings::logsInWithOAuth)) {
            warnings.add("A revocation does not end the sessions of oauth2Login: Rescind checks only bearer tokens."
                    + " Use oidcLogout's back channel for those");
        }
        return warnings;
    }

    private static boolean logsInWithOAuth(Object filter) {
        return Stream.<Class<?>>iterate(filter.getClass(), type -> type != Object.class, Class::getSuperclass)
                .anyMatch(type -> type.getSimpleName().startsWith("OAuth2LoginAuthentication"));
    }

    private static boolean has(ListableBeanFactory beans, String type) {
        return ClassUtils.isPresent(type, null)
                && beans.getBeanNamesForType(ClassUtils.resolveClassName(type, null)).length > 0;
    }
}
