package dev.rescind.auth.audit;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.rescind.common.shared.Protocol;
import dev.rescind.core.shared.token.VerifiedToken;
import io.vertx.ext.web.RoutingContext;
import org.jspecify.annotations.Nullable;

/**
 * Whoever causes a change.
 *
 * @param client the app or service through which a user acts, if any
 * @param address null for work in the background
 * @param admin whether the entries go into the list that ordinary users cannot flush
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Actor(
        String type,
        String id,
        @Nullable String client,
        @Nullable String address,
        boolean admin) {
    public static final String USER = "user";
    public static final String CLIENT = "client";
    public static final String ISSUER = "issuer";

    static final Actor SYSTEM = new Actor("system", "rescind", null, null, true);
    static final Actor ANONYMOUS = of("anonymous", "anonymous");

    public static Actor of(String type, String id) {
        return new Actor(type, id, null, null, false);
    }

    public static Actor ofUser(String id, boolean admin) {
        return new Actor(USER, id, null, null, admin);
    }

    public static Actor of(VerifiedToken token) {
        boolean service = token.client().equals(token.subject());
        return new Actor(
                service ? CLIENT : USER,
                token.subject(),
                service || token.client().equals(Protocol.OWN_CLIENT) ? null : token.client(),
                null,
                token.roles().contains("admin"));
    }

    /** For a route that finds out by itself who is calling. */
    public void actsIn(RoutingContext request) {
        request.put(Actor.class.getName(), this);
    }

    Actor at(String from) {
        return new Actor(type, id, client, from, admin);
    }
}
