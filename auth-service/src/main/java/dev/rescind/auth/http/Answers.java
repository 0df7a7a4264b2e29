package dev.rescind.auth.http;

import jakarta.ws.rs.core.MediaType;
import org.jboss.resteasy.reactive.RestResponse;

/** JSON answers with a status of the route's choosing. See {@link AcceptHeader} for what returning one implies. */
public final class Answers {
    private Answers() {}

    public static <T> RestResponse<T> ok(T body) {
        return json(200, body).build();
    }

    public static <T> RestResponse<T> created(T body) {
        return json(201, body).build();
    }

    public static <T> RestResponse<T> created(String location, T body) {
        return json(201, body).header("Location", location).build();
    }

    public static <T> RestResponse.ResponseBuilder<T> json(int status, T body) {
        return RestResponse.ResponseBuilder.<T>create(status).entity(body).type(MediaType.APPLICATION_JSON);
    }
}
