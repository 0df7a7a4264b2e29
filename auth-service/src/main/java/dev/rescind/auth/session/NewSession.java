package dev.rescind.auth.session;

import dev.rescind.auth.http.Text;
import dev.rescind.common.shared.Protocol;
import io.vertx.ext.web.RoutingContext;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What is known of a session before it starts. See {@link Session} for the components. */
public record NewSession(
        String client, @Nullable String parent, String device, String address, SessionAttributes attributes) {
    /** A login at the auth-service itself, named by its User-Agent unless the caller gives a name. */
    public static NewSession login(
            RoutingContext request, Optional<String> device, String address, SessionAttributes attributes) {
        String name = device.filter(text -> !text.isBlank())
                .orElse(Objects.toString(request.request().getHeader("User-Agent"), ""));
        return new NewSession(Protocol.OWN_CLIENT, null, Text.line(name, 200), address, attributes);
    }
}
