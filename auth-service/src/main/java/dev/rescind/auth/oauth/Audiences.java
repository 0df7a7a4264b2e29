package dev.rescind.auth.oauth;

import dev.rescind.auth.client.Client;
import dev.rescind.auth.http.ApiException;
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
        List<String> named = targets.names();
        if (named.size() > MAX_NAMED) {
            throw invalidTarget("A token is for at most " + MAX_NAMED + " audiences.");
        }
        if (!allow(client, named)) {
            throw invalidTarget(
                    client.identityOnly()
                            ? "The client is identity_only, so its tokens are for no service."
                            : "The resource or audience is not among the client's audiences.");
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
        if (!authorized.isEmpty() && !authorized.containsAll(asked)) {
            throw invalidTarget("The resource or audience is not among those of the authorization request.");
        }
        return asked.isEmpty() ? grant.attributes().grant().audiences() : asked;
    }

    /** An audience that no service has keeps the token out of services on any release of the library. */
    List<String> of(Client client, List<String> asked) {
        return client.identityOnly() ? List.of(userinfo) : asked.isEmpty() ? usual : asked;
    }

    boolean isIdentityOnly(VerifiedToken token) {
        return token.audiences().contains(userinfo);
    }

    private static ApiException invalidTarget(String detail) {
        return new ApiException(400, "invalid_target", detail);
    }
}
