package dev.rescind.auth.oauth;

import dev.rescind.auth.body.Member;
import dev.rescind.auth.body.Requests;
import dev.rescind.auth.client.Client;
import dev.rescind.auth.html.PageRedirect;
import dev.rescind.auth.html.Pages;
import dev.rescind.auth.http.Addresses;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.route.HtmlPage;
import dev.rescind.auth.session.Session;
import dev.rescind.auth.session.Visitor;
import dev.rescind.auth.sso.CsrfTokens;
import dev.rescind.auth.sso.Visitors;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.function.Function;

@Path("/oauth/authorize")
@PermitAll
@HtmlPage
public class AuthorizeResource {
    public record ConsentForm(String request, Member<String> csrf, Member<String> decision) {}

    private final AuthorizationFlow flow;
    private final Visitors visitors;
    private final OwnTokens tokens;
    private final Addresses addresses;
    private final Pages pages;
    private final CsrfTokens csrf;
    private final Audiences audiences;

    AuthorizeResource(
            AuthorizationFlow flow,
            Visitors visitors,
            OwnTokens tokens,
            Addresses addresses,
            Pages pages,
            CsrfTokens csrf,
            Audiences audiences) {
        this.audiences = audiences;
        this.flow = flow;
        this.visitors = visitors;
        this.tokens = tokens;
        this.addresses = addresses;
        this.pages = pages;
        this.csrf = csrf;
    }

    @GET
    public Response authorize(RoutingContext http) {
        return checked(
                Requests.fromQuery(AuthorizationParameters.class, http),
                request ->
                        flow.proceed(request, visitors.greet(http).map(Visitor::session), false, addresses.of(http)));
    }

    /** OpenID Connect Core section 3.1.2.1. Another site's form brings no cookie, so it goes on as a GET. */
    @POST
    public Response authorizeByForm(RoutingContext http, AuthorizationParameters form) {
        return checked(form, request -> pages.goTo(flow.continuation(request)));
    }

    @GET
    @Path("continue")
    public Response resume(RoutingContext http) {
        Continuation query = Requests.fromQuery(Continuation.class, http);
        return flow.proceed(
                flow.open(query.request()),
                visitors.greet(http).map(Visitor::session),
                query.renewed().isGiven(),
                addresses.of(http));
    }

    @POST
    @Path("consent")
    public Response consent(RoutingContext http, ConsentForm form) {
        AuthorizationRequest request = flow.open(form.request());
        Session login = visitors.find(http)
                .map(Visitor::session)
                .orElseThrow(() -> new PageRedirect(flow.continuation(request)));
        csrf.require(form.csrf(), login.id());
        return form.decision().orElse("").equals("allow")
                ? flow.consented(request, login, addresses.of(http))
                : flow.refuse(request, "access_denied", "The user declined.");
    }

    private Response checked(AuthorizationParameters parameters, Function<AuthorizationRequest, Response> then) {
        String redirectUri = parameters.redirectUri().required();
        Client client = flow.client(parameters.clientId().required(), redirectUri);
        // Even an error about the state goes back in the mode that was asked for.
        String mode = parameters
                .responseMode()
                .optional()
                .filter(Callback.MODES::contains)
                .orElse(Callback.QUERY);
        String state = "";
        AuthorizationRequest request;
        try {
            state = AuthorizationRequest.echoed(parameters.state());
            request = AuthorizationRequest.of(
                    client,
                    flow.isPublic(client),
                    new Callback(redirectUri, mode, state),
                    parameters,
                    audiences.asked(client, parameters.targets()),
                    tokens.hintedSubject(parameters.idTokenHint()));
        } catch (ApiException e) {
            return flow.refuse(
                    new Callback(redirectUri, mode, state),
                    e.problem().code(),
                    e.problem().detail());
        }
        return then.apply(request);
    }
}
