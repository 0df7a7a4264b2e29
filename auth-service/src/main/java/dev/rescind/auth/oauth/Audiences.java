package dev.rescind.auth.oauth;

import dev.rescind.auth.client.Client;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Text;
import dev.rescind.auth.key.Tokens;
import dev.rescind.auth.session.Session;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.core.shared.token.VerifiedToken;
import jakarta.inject.Singleton;
import java.util.List;

/** Decides which services a user's token is for: RFC 8707. */
@Singleton
public final class Audiences {
    private static final int MAX_NAMED = 8;

    private final List<String> usual;
    private final String userinfo;

    Audiences(Tokens tokens, CheckedSettings settings) {
        usual = tokens.defaultAudience();
        userinfo = settings.issuer() + "/oauth/userinfo";
    }

    /** The audiences that the request names, perhaps none. The client must be allowed each. */
    List<String> asked(Client client, Targets targets) {
        List<String> named = targets.spelledAsIn(client.audiences());
        if (named.size() > MAX_NAMED) {
            throw invalidTarget("A token is for at most " + MAX_NAMED + " audiences.");
        }
        for (String name : named) {
            if (!allow(client, List.of(name))) {
                throw client.identityOnly()
                        ? invalidTarget("The client is identity_only, so it gets no token for " + Text.cited(name))
                        : Targets.notAmong("the client's audiences", name);
            }
        }
        return named;
    }

    boolean allow(Client client, List<String> named) {
        return named.stream()
                .allMatch(name -> client.identityOnly()
                        ? name.equals(userinfo)
                        : usual.contains(name) || client.audiences().contains(name));
    }

    /** For a grant's next token: what the request names, within what the user was asked for, or else as before. */
    List<String> within(Session grant, Client client, Targets targets) {
        List<String> asked = asked(client, targets);
        List<String> authorized = grant.attributes().grant().resources();
        for (String name : asked) {
            if (!authorized.isEmpty() && !authorized.contains(name)) {
                throw Targets.notAmong("those of the authorization request", name);
            }
        }
        return asked.isEmpty() ? grant.attributes().grant().audiences() : asked;
    }

    /** An audience that no service has keeps the token out of services on any release of the library. */
    List<String> of(Client client, List<String> asked) {
        return client.identityOnly() ? List.of(userinfo) : asked.isEmpty() ? usual : asked;
    }

    List<String> usual() {
        return usual;
    }

    boolean isIdentityOnly(VerifiedToken token) {
        return token.audiences().contains(userinfo);
    }

    private static ApiException invalidTarget(String detail) {
        return new ApiException(400, "invalid_target", detail);
    }
}
