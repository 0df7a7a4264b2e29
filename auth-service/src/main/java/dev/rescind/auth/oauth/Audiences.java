package dev.rescind.auth.oauth;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.auth.client.Client;
import dev.rescind.auth.client.ClientFields;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Body;
import dev.rescind.auth.key.Tokens;
import dev.rescind.auth.session.Session;
import dev.rescind.common.shared.Json;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.core.shared.token.VerifiedToken;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;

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

    /** {@code audience} and {@code resource} may each be repeated (RFC 8693 section 2.1). */
    static List<String> named(Body parameters) {
        return Stream.of("audience", "resource")
                .map(parameters::node)
                .flatMap(node -> node.isArray() ? node.valueStream() : Stream.of(node))
                .map(Audiences::name)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    /** The audiences that the request names, perhaps none. The client must be allowed each. */
    List<String> asked(Client client, Body parameters) {
        List<String> named = named(parameters);
        if (named.size() > MAX_NAMED) {
            throw invalidTarget("A token is for at most " + MAX_NAMED + " audiences.");
        }
        if (!allow(client, named)) {
            throw invalidTarget(
                    client.flag(ClientFields.IDENTITY_ONLY)
                            ? "The client is identity_only, so its tokens are for no service."
                            : "The resource or audience is not among the client's audiences.");
        }
        return named;
    }

    boolean allow(Client client, List<String> named) {
        return named.stream()
                .allMatch(name -> client.flag(ClientFields.IDENTITY_ONLY)
                        ? name.equals(userinfo)
                        : usual.contains(name) || client.list("audiences").contains(name));
    }

    /** For a grant's next token: what the request names, within what the user was asked for, or else as before. */
    List<String> within(Session grant, Client client, Body parameters) {
        List<String> asked = asked(client, parameters);
        List<String> authorized = Json.strings(grant.attributes().path("resources"));
        if (!authorized.isEmpty() && !authorized.containsAll(asked)) {
            throw invalidTarget("The resource or audience is not among those of the authorization request.");
        }
        return asked.isEmpty() ? Json.strings(grant.attributes().path("audiences")) : asked;
    }

    /** An audience that no service has keeps the token out of services on any release of the library. */
    List<String> of(Client client, List<String> asked) {
        return client.flag(ClientFields.IDENTITY_ONLY) ? List.of(userinfo) : asked.isEmpty() ? usual : asked;
    }

    boolean isIdentityOnly(VerifiedToken token) {
        return token.audiences().contains(userinfo);
    }

    private static String name(JsonNode node) {
        if (node.isContainerNode()) {
            throw invalidTarget("resource and audience take a name or a list of names.");
        }
        return node.asText("").strip();
    }

    private static ApiException invalidTarget(String detail) {
        return new ApiException(400, "invalid_target", detail);
    }
}
