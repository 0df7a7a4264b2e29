package dev.rescind.auth.selfservice;

import dev.rescind.auth.html.Pages;
import dev.rescind.auth.route.HtmlPage;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;

@Path("/")
@PermitAll
@HtmlPage
public class HomePage {
    private final Pages pages;

    HomePage(Pages pages) {
        this.pages = pages;
    }

    /** What someone gets who types the issuer, or its login route, into a browser. */
    @GET
    public Response home() {
        return pages.goTo("/account");
    }

    @GET
    @Path("login")
    public Response login() {
        return pages.goTo("/account/login");
    }

    @GET
    @Path("signup")
    public Response signup() {
        return pages.goTo("/account/signup");
    }
}
