package dev.rescind.auth.http;

import dev.rescind.consumer.shared.http.Problem;
import jakarta.inject.Singleton;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.util.Locale;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Makes every error of the API a problem document. */
@Singleton
public class ProblemMappers {
    @ServerExceptionMapper
    public Response turnedAway(ApiException e) {
        return e.problem().toResponse();
    }

    @ServerExceptionMapper
    public Response unrouted(WebApplicationException e) {
        Response.StatusType status = e.getResponse().getStatusInfo();
        Problem problem = new Problem(
                status.getStatusCode(),
                status.getReasonPhrase().toLowerCase(Locale.ROOT).replace(' ', '_'),
                switch (status.getStatusCode()) {
                    case 404 -> "There is no such route.";
                    case 405 -> "This route does not take that method.";
                    case 406 -> "This route gives nothing that the Accept header allows.";
                    case 415 -> "This route does not take that Content-Type.";
                    default -> "The Content-Type or another header cannot be read.";
                });
        String allowed = e.getResponse().getHeaderString("Allow");
        return (allowed == null ? problem : problem.with("Allow", allowed)).toResponse();
    }
}
