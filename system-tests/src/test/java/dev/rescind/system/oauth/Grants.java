package dev.rescind.system.oauth;

import com.nimbusds.oauth2.sdk.AuthorizationCode;
import dev.rescind.sandbox.Response;
import dev.rescind.system.Account;
import dev.rescind.system.interop.Idp;
import dev.rescind.system.messaging.Client;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One user, who can give a client a token by every grant. */
record Grants(Account account, Idp idp) {
    /** The members of a client that may use them all. */
    static Map<String, Object> allowingAll(Map<String, Object> more) {
        Map<String, Object> members = new HashMap<>(Map.of(
                "grants",
                List.of(
                        "authorization_code",
                        "refresh_token",
                        "password",
                        "client_credentials",
                        Client.EXCHANGE,
                        Idp.BEARER_GRANT,
                        Idp.PRESENTED_GRANT),
                "audiences",
                List.of("api")));
        members.putAll(more);
        return members;
    }

    /** The token endpoint's answer. {@code more} is further names and values in turn. */
    Response ask(App app, String grant, String... more) throws Exception {
        String name = account.credentials().email();
        String endpoint = app.provider().getTokenEndpointURI().toString();
        return switch (grant) {
            case "code" -> redeem(app, app.code(App.loggedIn(account)), more);
            case "refresh" -> refresh(app, ask(app, "code").expect(200), more);
            case "password" ->
                app.token(
                        "password",
                        with(
                                more,
                                "username",
                                name,
                                "password",
                                account.credentials().password(),
                                "scope",
                                "openid"));
            case "saml" -> app.token(Idp.BEARER_GRANT, with(more, "assertion", idp.assertion(name, endpoint)));
            case "presented saml" ->
                app.token(
                        Idp.PRESENTED_GRANT,
                        with(more, "assertion", idp.assertion(name, endpoint), "recipients", endpoint));
            case "exchange" -> exchange(app, account.logIn().accessToken(), more);
            case "client credentials" -> app.token("client_credentials", more);
            default -> throw new IllegalArgumentException(grant);
        };
    }

    String token(App app, String grant, String... more) throws Exception {
        return ask(app, grant, more).expect(200).text("access_token");
    }

    static Response redeem(App app, AuthorizationCode code, String... more) {
        return app.token(
                "authorization_code",
                with(
                        more,
                        "code",
                        code.getValue(),
                        "redirect_uri",
                        App.CALLBACK.toString(),
                        "code_verifier",
                        app.verifier().getValue()));
    }

    static Response refresh(App app, Response earlier, String... more) {
        return app.token("refresh_token", with(more, "refresh_token", earlier.text("refresh_token")));
    }

    static Response exchange(App app, String subject, String... more) {
        return app.token(
                Client.EXCHANGE, with(more, "subject_token", subject, "subject_token_type", Client.ACCESS_TOKEN));
    }

    private static String[] with(String[] more, String... fields) {
        return Stream.concat(Stream.of(fields), Stream.of(more)).toArray(String[]::new);
    }
}
