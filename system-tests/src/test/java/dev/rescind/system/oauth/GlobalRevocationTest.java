package dev.rescind.system.oauth;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Browser;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import dev.rescind.system.interop.Idp;
import dev.rescind.system.interop.OidcProvider;
import dev.rescind.system.messaging.Client;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One person may have a local account and one for each provider, all with the same address. */
class GlobalRevocationTest {
    private final Stack stack = SharedStack.get();
    private final String caller = Client.register(stack, Map.of("scopes", List.of("global_token_revocation")))
            .logIn();

    @AutoClose
    private final OidcProvider provider = OidcProvider.registered(stack, Map.of());

    @Test
    void addressEndsEveryAccountThatHasIt(@TempDir Path folder) throws Exception {
        Account local = Account.signUp(stack);
        String email = local.credentials().email();
        Browser first = withAddress("first", email);
        Idp idp = Idp.in(folder).registered();
        String[] tokens = {
            local.logIn().accessToken(),
            first.accessToken(),
            App.open(Map.of()).tokens(first).getAccessToken().getValue(),
            withAddress("second", email.toUpperCase(Locale.ROOT)).accessToken(),
            Idp.trade(stack, idp.sign(idp.draft(email, stack.issuer() + "/oauth/token")))
                    .text("access_token")
        };
        Browser longerAddress = withAddress("third", email + ".example");
        Browser onlyItsName = provider.loggedIn(Map.of("sub", "fourth", "preferred_username", email, "email", email));

        revoke(Map.of("format", "email", "email", email)).expect(204);

        Tokens.awaitRefused(stack, tokens);
        first.send(stack.auth(), "POST", "/refresh").expect(401);
        for (Browser spared : List.of(longerAddress, onlyItsName)) {
            spared.send(stack.auth(), "POST", "/refresh").expect(200);
        }
    }

    @Test
    void addressFindsAProvidersUserByItsLatestOne() {
        String old = Credentials.random("old").email();
        String latest = Credentials.random("latest").email();
        Browser before = withAddress("staff", old);
        Browser after = withAddress("staff", latest);

        revoke(Map.of("format", "email", "email", old)).expect(404);
        revoke(Map.of("format", "email", "email", latest)).expect(204);

        Tokens.awaitRefused(stack, before.accessToken(), after.accessToken());
    }

    @Test
    void providersIssuerAndSubjectEndThatAccountAlone() {
        try (OidcProvider other = OidcProvider.registered(stack, Map.of())) {
            Browser named = provider.loggedIn(Map.of("sub", "staff"));
            Browser namesake = other.loggedIn(Map.of("sub", "staff"));
            Account local = Account.signUp(stack);

            revoke(issuerAndSubject(provider.issuer(), "staff")).expect(204);

            Tokens.awaitRefused(stack, named.accessToken());
            namesake.send(stack.auth(), "POST", "/refresh").expect(200);
            revoke(issuerAndSubject(provider.issuer(), "nobody")).expect(404);
            revoke(issuerAndSubject(provider.issuer(), local.id())).expect(404);
            revoke(issuerAndSubject("https://unknown.example", "staff")).expect(404);
        }
    }

    private Browser withAddress(String subject, String email) {
        return provider.loggedIn(Map.of("sub", subject, "email", email, "email_verified", true));
    }

    private static Map<String, String> issuerAndSubject(String issuer, String subject) {
        return Map.of("format", "iss_sub", "iss", issuer, "sub", subject);
    }

    private Response revoke(Map<String, String> subject) {
        return stack.auth()
                .http()
                .post("/oauth/global-token-revocation")
                .bearer(caller)
                .json(Map.of("sub_id", subject))
                .send();
    }
}
