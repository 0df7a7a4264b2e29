package dev.rescind.system.oauth;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.AuthorizationGrant;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientAuthentication;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.AuthenticationErrorResponse;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.AuthenticationResponseParser;
import com.nimbusds.openid.connect.sdk.AuthenticationSuccessResponse;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.token.OIDCTokens;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Browser;
import dev.rescind.system.Page;
import dev.rescind.system.SharedStack;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A registered client that knows the issuer only from its discovery document. */
public record App(ClientID id, @Nullable Secret secret, OIDCProviderMetadata provider, CodeVerifier verifier) {
    public static final URI CALLBACK = URI.create("https://app.example/callback?tenant=1");

    public static App confidential(Map<String, Object> members) throws Exception {
        return confidential(SharedStack.get(), members);
    }

    public static App confidential(Stack stack, Map<String, Object> members) throws Exception {
        App app = open(stack, members);
        return app.withKey(Administration.call(stack, "POST", app.adminPath() + "/keys", Map.of())
                .expect(201)
                .text("key"));
    }

    /** A public client. */
    public static App open(Map<String, Object> members) throws Exception {
        return open(SharedStack.get(), members);
    }

    public static App open(Stack stack, Map<String, Object> members) throws Exception {
        Map<String, Object> record = new HashMap<>(Map.of(
                "id",
                "app-" + UUID.randomUUID(),
                "name",
                "Photo album",
                "grants",
                List.of("authorization_code", "refresh_token"),
                "scopes",
                List.of("email", "photos"),
                "redirect_uris",
                List.of(CALLBACK)));
        record.putAll(members);
        return new App(
                new ClientID(Administration.call(stack, "POST", "/admin/clients", record)
                        .expect(201)
                        .text("id")),
                null,
                OIDCProviderMetadata.resolve(new Issuer(stack.issuer())),
                new CodeVerifier());
    }

    public App withKey(String key) {
        return new App(id, new Secret(key), provider, verifier);
    }

    /** Of its record at the auth-service. */
    public String adminPath() {
        return "/admin/clients/" + id;
    }

    /** Posts a form to the issuer as this client, for what the SDK will not send or show. */
    public Response post(String path, Map<String, String> fields) {
        return form(new Http(provider.getIssuer().getValue()), path, fields).send();
    }

    /** The request of {@link #post}, for any instance of the auth-service. */
    public Http.Request form(Http auth, String path, Map<String, String> fields) {
        Map<String, String> form = new HashMap<>(fields);
        form.put("client_id", id.getValue());
        if (secret != null) {
            form.put("client_secret", secret.getValue());
        }
        return auth.post(path).form(form);
    }

    /** Calls the token endpoint. {@code more} is names and values in turn. */
    public Response token(String grantType, String... more) {
        Map<String, String> form = new HashMap<>(Map.of("grant_type", grantType));
        for (int index = 0; index < more.length; index += 2) {
            form.put(more[index], more[index + 1]);
        }
        return post("/oauth/token", form);
    }

    public Response refresh(OIDCTokens tokens) {
        return token("refresh_token", "refresh_token", tokens.getRefreshToken().getValue());
    }

    public JsonNode introspect(String token) {
        return post("/oauth/introspect", Map.of("token", token)).expect(200).json();
    }

    public ClientAuthentication authentication() {
        return new ClientSecretBasic(id, secret);
    }

    public AuthenticationRequest.Builder request(String... scopes) {
        Scope scope = new Scope(scopes);
        scope.add("openid");
        return new AuthenticationRequest.Builder(ResponseType.CODE, scope, id, CALLBACK)
                .endpointURI(provider.getAuthorizationEndpointURI())
                .state(new State("a b&c=é"))
                .nonce(new Nonce("once"))
                .codeChallenge(verifier, CodeChallengeMethod.S256);
    }

    /** For a browser that is logged in. It agrees if it is asked. */
    public AuthorizationCode code(Browser browser, String... scopes) throws Exception {
        Page page = browser.open(request(scopes).build().toURI());
        return success(page.heading().equals("Allow access?") ? page.press("Allow") : page)
                .getAuthorizationCode();
    }

    public OIDCTokens tokens(Browser browser, String... scopes) throws Exception {
        return tokens(redeem(code(browser, scopes)));
    }

    public TokenResponse redeem(AuthorizationCode code) throws Exception {
        return grant(new AuthorizationCodeGrant(code, CALLBACK, verifier));
    }

    public TokenResponse grant(AuthorizationGrant grant, String... scopes) throws Exception {
        URI endpoint = provider.getTokenEndpointURI();
        TokenRequest.Builder request = secret == null
                ? new TokenRequest.Builder(endpoint, id, grant)
                : new TokenRequest.Builder(endpoint, authentication(), grant);
        return OIDCTokenResponseParser.parse(request.scope(scopes.length == 0 ? null : new Scope(scopes))
                .build()
                .toHTTPRequest()
                .send());
    }

    public static OIDCTokens tokens(TokenResponse response) {
        assertThat(error(response)).isEmpty();
        return ((OIDCTokenResponse) response).getOIDCTokens();
    }

    public static String error(TokenResponse response) {
        return response.indicatesSuccess()
                ? ""
                : response.toErrorResponse().getErrorObject().getCode();
    }

    public static AuthenticationSuccessResponse success(Page page) throws Exception {
        assertThat(page.url().toString()).as(page.text()).startsWith(CALLBACK + "&code=");
        return AuthenticationResponseParser.parse(page.url()).toSuccessResponse();
    }

    public static String error(Page page) throws Exception {
        assertThat(page.url().toString()).as(page.text()).startsWith(CALLBACK + "&error=");
        AuthenticationErrorResponse answer =
                AuthenticationResponseParser.parse(page.url()).toErrorResponse();
        assertThat(answer.getState()).hasToString("a b&c=é");
        assertThat(answer.getIssuer()).hasToString(SharedStack.get().issuer());
        return answer.getErrorObject().getCode();
    }

    public static Browser loggedIn(Account account) {
        Browser browser = new Browser();
        browser.logIn(SharedStack.get().auth(), account);
        return browser;
    }
}
