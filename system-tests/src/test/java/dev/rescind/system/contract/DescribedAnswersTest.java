package dev.rescind.system.contract;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Authenticator;
import dev.rescind.system.FeedClient;
import dev.rescind.system.Mailbox;
import dev.rescind.system.SharedStack;
import dev.rescind.system.interop.OidcProvider;
import dev.rescind.system.issuers.OtherIssuer;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Calls every operation, and holds the status, media type and body of each answer to the document. */
class DescribedAnswersTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** They would take away what other tests of the shared stack rely on, so only their refusals are tried. */
    private static final Set<String> DISRUPTIVE = Set.of("rotateSigningKey", "revokeSigningKey", "signOffInstance");

    private final Stack stack = SharedStack.get();
    private final ApiDocument document = new ApiDocument();
    private final String admin = "Bearer " + Account.admin(stack).accessToken();
    private final Set<String> succeeded = new HashSet<>();

    @Test
    void everyOperationAnswersAsDescribed() throws IOException {
        ownAccount();
        linksAndSecondFactor();
        users();
        clientsAndOAuth();
        providersAndReceivers();
        otherIssuers();
        feed();
        for (String id : List.of(
                "getKeySet",
                "getOpenIdConfiguration",
                "getAuthorizationServerMetadata",
                "listSigningKeys",
                "listInstances",
                "listAuditEntries",
                "listRevocations")) {
            call(id, admin, Map.of());
        }

        assertThat(document.operations())
                .map(ApiDocument.Operation::id)
                .filteredOn(id -> !succeeded.contains(id))
                .containsExactlyInAnyOrderElementsOf(DISRUPTIVE);
    }

    @Test
    void everyOperationRefusesAStrangerAsDescribedAndNeedsATokenIfItSaysSo() throws IOException {
        for (ApiDocument.Operation operation : document.operations()) {
            Response answer = send(operation, "", Map.of(), "x", "x");

            if (operation.json().path("security").valueStream().noneMatch(JsonNode::isEmpty)) {
                assertThat(answer.status()).as("%s", operation).isEqualTo(401);
            }
        }
    }

    private void ownAccount() throws IOException {
        Credentials me = Credentials.random("described");
        Map<String, String> login = Map.of("email", me.email(), "password", me.password());
        call("signUp", "", login);
        call("logIn", "", Map.of("email", me.email(), "password", me.password(), "cookie", true));
        Response other = call(
                "refresh", "", Map.of("refresh_token", call("logIn", "", login).text("refresh_token")));
        String token = bearer(call("logIn", "", login));
        for (String id : List.of("getAccount", "listSessions", "getUserInfo", "postUserInfo")) {
            call(id, token, Map.of());
        }
        call("endSession", token, Map.of(), other.text("session_id"));
        call("isRevoked", token, Map.of(), other.text("session_id"));
        call("changePassword", token, Map.of("current_password", me.password(), "new_password", me.password()));
        call("revokeOwnToken", token, Map.of());
        call("logOut", bearer(call("logIn", "", login)), Map.of());
        call("logOutEverywhere", bearer(call("logIn", "", login)), Map.of());
        call("deleteAccount", bearer(call("logIn", "", login)), Map.of());
    }

    private void linksAndSecondFactor() throws IOException {
        Account me = Account.signUp(stack);
        String token = "Bearer " + me.logIn().accessToken();
        call("askForEmailVerification", token, Map.of());
        call(
                "verifyEmail",
                "",
                Map.of(
                        "token",
                        Mailbox.token(
                                Mailbox.await(me.email(), "Confirm", 1).link().orElseThrow())));
        Map<String, String> password = Map.of("current_password", me.password());
        call(
                "confirmTotp",
                token,
                Map.of(
                        "otp",
                        new Authenticator(call("beginTotp", token, password).text("secret")).nextCode()));
        call("removeTotp", token, password);
        call("resetUserTotp", admin, Map.of(), me.id());
        call("askForPasswordReset", "", Map.of("email", me.email()));
        call(
                "resetPassword",
                "",
                Map.of(
                        "token",
                        Mailbox.token(
                                Mailbox.await(me.email(), "Reset", 1).link().orElseThrow()),
                        "new_password",
                        me.password()));
    }

    private void users() throws IOException {
        Credentials user = Credentials.random("described");
        Map<String, String> login = Map.of("email", user.email(), "password", user.password());
        String id = call("createUser", admin, login).text("id");
        call("endUserSession", admin, Map.of(), id, call("logIn", "", login).text("session_id"));
        call("logIn", "", login);
        call("listUserSessions", admin, Map.of(), id);
        call("updateUser", admin, Map.of("disabled", true, "claims", Map.of("plan", "gold")), id);
        for (String operation : List.of("listUsers", "getUser", "logOutUser", "deleteUser")) {
            call(operation, admin, Map.of(), id);
        }
    }

    private void clientsAndOAuth() throws IOException {
        String id = "described-" + UUID.randomUUID();
        call(
                "createClient",
                admin,
                Map.of(
                        "id",
                        id,
                        "public",
                        false,
                        "scopes",
                        List.of("global_token_revocation"),
                        "grants",
                        List.of("client_credentials", "password", "refresh_token")));
        Response key = call("addClientKey", admin, Map.of("expires_in", 600), id);
        String secret = key.text("key");
        Account user = Account.signUp(stack);
        Response grant = call(
                "issueToken",
                "",
                Map.of(
                        "grant_type",
                        "password",
                        "client_id",
                        id,
                        "client_secret",
                        secret,
                        "scope",
                        "openid",
                        "username",
                        user.credentials().email(),
                        "password",
                        user.credentials().password()));
        for (String token : List.of(grant.text("access_token"), grant.text("refresh_token"), "unknown")) {
            call("introspectToken", "", Map.of("client_id", id, "client_secret", secret, "token", token));
        }
        call("revokeToken", "", Map.of("client_id", id, "client_secret", secret, "token", grant.text("refresh_token")));
        String own = bearer(call(
                "issueToken",
                "",
                Map.of("grant_type", "client_credentials", "client_id", id, "client_secret", secret)));
        call("revokeGlobally", own, Map.of("sub_id", Map.of("format", "opaque", "id", user.id())));
        call("updateClient", admin, Map.of("scopes", List.of()), id);
        for (String operation :
                List.of("listClients", "getClient", "listClientKeys", "deleteClientKey", "deleteClient")) {
            call(operation, admin, Map.of(), id, key.text("id"));
        }
    }

    private void feed() throws IOException {
        FeedClient client = FeedClient.register(stack, "rescind:feed");
        String basic = client.authorization();
        call(
                "revokeHeldToken",
                basic,
                Map.of("token", Account.signUp(stack).logIn().accessToken()));
        String cursor = client.snapshot(stack.auth().http()).path("cursor").asText();
        call("getSnapshot", basic, Map.of());
        stack.auth()
                .http()
                .post("/logout")
                .bearer(Account.admin(stack).accessToken())
                .send()
                .expect(200);
        call("followFeed", basic, Map.of("service", "described", "instance", "1", "cursor", cursor, "lease_ms", 1000));
        call("leaveFeed", basic, Map.of(), "described", "1");
    }

    private void otherIssuers() throws IOException {
        try (OtherIssuer issuer = new OtherIssuer(stack, "described")) {
            String id = issuer.id();
            call(
                    "createIssuer",
                    admin,
                    Map.of("id", id, "issuer", issuer.url(), "audience", "api", "max_token_lifetime", 60));
            call("sendIssuerHeartbeat", admin, Map.of(), id);
            call("revokeAtIssuer", admin, Map.of("user", "nobody"), id);
            String signal = issuer.sign("JWT", Map.of("sub", "nobody", "events", OtherIssuer.LOGOUT_EVENT));
            call("logOutByIssuer", "", Map.of("logout_token", signal), id);
            for (String token : List.of(signal, "no token")) {
                assertDescribed(
                        document.operation("receiveIssuerEvent"),
                        stack.auth()
                                .http()
                                .post("/issuers/described/events")
                                .body("application/secevent+jwt", token)
                                .send()
                                .expect(token.equals(signal) ? 202 : 400));
            }
            succeeded.add("receiveIssuerEvent");
            call("updateIssuer", admin, Map.of("preset", "okta", "claims", Map.of("roles", List.of("a", "b"))), id);
            for (String operation : List.of("listIssuers", "getIssuer", "deleteIssuer")) {
                call(operation, admin, Map.of(), id);
            }
        }
    }

    private void providersAndReceivers() throws IOException {
        try (OidcProvider provider = new OidcProvider(stack)) {
            call(
                    "createProvider",
                    admin,
                    Map.of(
                            "id",
                            provider.id(),
                            "type",
                            "oidc",
                            "issuer",
                            provider.issuer(),
                            "client_id",
                            OidcProvider.CLIENT_ID,
                            "client_secret",
                            OidcProvider.CLIENT_SECRET));
            call(
                    "logOutByProvider",
                    "",
                    Map.of("logout_token", provider.sign(Map.of("sub", "nobody", "events", OidcProvider.LOGOUT_EVENT))),
                    provider.id());
            call("updateProvider", admin, Map.of("required_claims", Map.of("hd", "example.org")), provider.id());
            for (String operation : List.of("listProviders", "getProvider", "deleteProvider")) {
                call(operation, admin, Map.of(), provider.id());
            }
            String receiver = call("createReceiver", admin, Map.of("url", provider.issuer() + "/events"))
                    .text("id");
            call("listReceivers", admin, Map.of());
            call("deleteReceiver", admin, Map.of(), receiver);
        }
    }

    private static String bearer(Response login) {
        return "Bearer " + login.text("access_token");
    }

    private Response call(String id, String authorization, Map<String, ?> body, String... pathValues)
            throws IOException {
        ApiDocument.Operation operation = document.operation(id);
        for (JsonNode media : operation.json().at("/requestBody/content")) {
            assertThat(document.faults(media.path("schema"), JSON.valueToTree(body)))
                    .as("the request of %s", id)
                    .isEmpty();
        }
        Response answer = send(operation, authorization, body, pathValues);
        assertThat(answer.status()).as("%s", answer).isBetween(200, 204);
        succeeded.add(id);
        return answer;
    }

    private Response send(
            ApiDocument.Operation operation, String authorization, Map<String, ?> body, String... pathValues)
            throws IOException {
        String path = operation.path();
        for (String value : pathValues) {
            path = path.replaceFirst("\\{\\w+}", value);
        }
        Http.Request request = stack.auth().http().request(operation.method(), path);
        if (!authorization.isEmpty()) {
            request.header("Authorization", authorization);
        }
        Response answer = (body.isEmpty() ? request : request.json(body)).send();
        assertDescribed(operation, answer);
        return answer;
    }

    private void assertDescribed(ApiDocument.Operation operation, Response answer) throws IOException {
        JsonNode described = document.resolve(operation.json().at("/responses/" + answer.status()));
        assertThat(described).as("the status of %s", answer).isNotEmpty();
        if (!described.has("content")) {
            assertThat(answer.body()).as("%s", operation).isEmpty();
            return;
        }
        String type = answer.header("Content-Type").orElse("").replaceFirst(";.*", "");
        JsonNode schema = described.path("content").path(type).path("schema");
        assertThat(schema).as("%s as %s", operation, type).isNotEmpty();
        JsonNode body = type.endsWith("json") ? JSON.readTree(answer.body()) : JSON.valueToTree(answer.body());
        assertThat(document.faults(schema, body))
                .as("the answer of %s", operation)
                .isEmpty();
    }
}
