package dev.rescind.auth.route;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoutesTest {
    @Path("/things")
    public static class Things {
        @GET
        public void list() {}

        @DELETE
        @Path("{id}")
        @OnlyRevokes
        public void delete() {}

        @DELETE
        @Path("all")
        public void undeclared() {}
    }

    @Path("/oauth/token")
    @OAuthEndpoint
    @AnyOrigin
    public static class Token {
        @POST
        public void token() {}
    }

    @Path("/oauth/authorize")
    @HtmlPage
    public static class Authorize {
        @GET
        public void page() {}
    }

    private final Routes routes = new Routes(List.of(Things.class, Token.class, Authorize.class));

    @ParameterizedTest
    @CsvSource({
        "DELETE, /things/7, true",
        "DELETE, /things/7/, true",
        "DELETE, /things/all;a=b, false",
        "GET, /things/7, false",
        "GET, /things, false",
        "DELETE, /things/7/more, false",
        "DELETE, /nothing, false"
    })
    void onlyTheAnnotatedMethodAndPathGetTheException(String method, String path, boolean expected) {
        assertThat(routes.routeIs(method, path, route -> route.declares(OnlyRevokes.class)))
                .isEqualTo(expected);
    }

    @Test
    void routeWithoutAnnotationStaysStrictBesideATemplateThatAlsoFitsIt() {
        assertThat(routes.routeIs("DELETE", "/things/all", route -> route.declares(OnlyRevokes.class)))
                .isFalse();
    }

    @Test
    void headIsServedByTheGetRoute() {
        assertThat(routes.routeIs("HEAD", "/oauth/authorize", route -> route.declares(HtmlPage.class)))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"/oauth/token, true", "/oauth/authorize, false", "/oauth/other, false", "/things, false", "/, false"})
    void anyOriginIsAllowedOnlyWhereItIsDeclared(String path, boolean expected) {
        assertThat(routes.allowsAnyOrigin(path)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "POST, /oauth/token, OAUTH",
        "PUT, /oauth/token, OAUTH",
        "GET, /oauth/other, OAUTH",
        "GET, /oauth/authorize, PAGE",
        "GET, /oauth/authorize/other, PAGE",
        "GET, /things, PROBLEM",
        "GET, /nothing, PROBLEM"
    })
    void errorTakesTheFormatOfItsRouteOrOfTheNearestOnes(String method, String path, ErrorFormat expected) {
        assertThat(routes.errorFormat(method, path)).isEqualTo(expected);
    }
}
