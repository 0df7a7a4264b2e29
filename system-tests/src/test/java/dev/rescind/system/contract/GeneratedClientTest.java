package dev.rescind.system.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.SharedStack;
import dev.rescind.system.Tokens;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.example.rescind.ApiClient;
import org.example.rescind.ApiException;
import org.example.rescind.api.AccountApi;
import org.example.rescind.api.ClientsApi;
import org.example.rescind.api.OAuthApi;
import org.example.rescind.api.SessionsApi;
import org.example.rescind.api.UsersApi;
import org.example.rescind.model.ClientKeyRequest;
import org.example.rescind.model.ClientRequest;
import org.example.rescind.model.EditedClient;
import org.example.rescind.model.EditedUser;
import org.example.rescind.model.LoginRequest;
import org.example.rescind.model.LoginResponse;
import org.example.rescind.model.LogoutRequest;
import org.example.rescind.model.NewClientKey;
import org.example.rescind.model.RefreshRequest;
import org.example.rescind.model.Report;
import org.example.rescind.model.Session;
import org.example.rescind.model.User;
import org.example.rescind.model.UserRequest;
import org.junit.jupiter.api.Test;

/**
 * Uses the client that OpenAPI Generator makes from {@code docs/reference/openapi.yaml}, with no code changed by hand.
 */
class GeneratedClientTest {
    private final Stack stack = SharedStack.get();

    private ApiClient anonymous() {
        ApiClient client = new ApiClient();
        client.updateBaseUri(stack.auth().url());
        return client;
    }

    private ApiClient as(LoginResponse login) {
        return anonymous()
                .setRequestInterceptor(request -> request.header("Authorization", "Bearer " + login.getAccessToken()));
    }

    private LoginResponse logIn(Credentials credentials) throws ApiException {
        return new SessionsApi(anonymous())
                .logIn(new LoginRequest().email(credentials.email()).password(credentials.password()));
    }

    @Test
    void adminManagesAUserWhoLogsInAndOut() throws ApiException {
        UsersApi users = new UsersApi(as(logIn(stack.admin())));
        Credentials credentials = Credentials.random("generated");
        User user = users.createUser(new UserRequest()
                .email(credentials.email())
                .password(credentials.password())
                .roles(List.of("user", "support")));

        EditedUser edited = users.updateUser(user.getId(), new UserRequest().claims(Map.of("plan", "gold")), null);
        assertThat(edited.getRoles()).as("a list that the edit did not set").containsExactly("user", "support");
        assertThat(edited.getRevocation()).isNull();
        assertThat(users.listUsers(null, credentials.email(), 1).getItems())
                .map(User::getId)
                .containsExactly(user.getId());

        LoginResponse login = new SessionsApi(anonymous())
                .refresh(new RefreshRequest().refreshToken(logIn(credentials).getRefreshToken()));
        SessionsApi sessions = new SessionsApi(as(login));
        assertThat(new AccountApi(as(login)).getAccount().getClaims()).containsEntry("plan", "gold");
        assertThat(sessions.listSessions().getItems()).map(Session::getId).containsExactly(login.getSessionId());
        Tokens.assertAccepted(stack, login.getAccessToken());

        Report report = sessions.logOut("published", new LogoutRequest());
        assertThat(report.getState()).isEqualTo(Report.StateEnum.PUBLISHED);
        assertThat(report.getRevoked()).isOne();
        Tokens.awaitRefused(stack, login.getAccessToken());

        users.deleteUser(user.getId(), null);
        assertThatThrownBy(() -> users.getUser(user.getId()))
                .isInstanceOfSatisfying(
                        ApiException.class, e -> assertThat(e.getCode()).isEqualTo(404));
    }

    @Test
    void adminManagesAClientWhoseTokenEndsWithALostRight() throws ApiException {
        ClientsApi clients = new ClientsApi(as(logIn(stack.admin())));
        String id = "generated-" + UUID.randomUUID();
        clients.createClient(new ClientRequest().id(id).scopes(List.of("read", "write")));
        NewClientKey key =
                clients.addClientKey(id, new ClientKeyRequest().name("first").expiresIn(600));
        assertThat(key.getExpiresAt()).isAfter(key.getCreatedAt());

        String token = new OAuthApi(anonymous())
                .issueToken(
                        "client_credentials",
                        id,
                        key.getKey(),
                        null,
                        null,
                        List.of(),
                        List.of(),
                        "write",
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null,
                        null)
                .getAccessToken();
        assertThat(Tokens.claims(token).path("scope").asText()).isEqualTo("write");
        Tokens.assertAccepted(stack, token);

        EditedClient narrowed = clients.updateClient(id, new ClientRequest().scopes(List.of("read")), null);
        assertThat(narrowed.getGrants()).containsExactly("client_credentials");
        assertThat(narrowed.getRevocation().getState()).isEqualTo(Report.StateEnum.PUBLISHED);
        Tokens.awaitRefused(stack, token);

        clients.deleteClientKey(id, key.getId(), null);
        assertThat(clients.getClient(id).getKeys()).isEmpty();
        clients.deleteClient(id, null);
        assertThatThrownBy(() -> clients.getClient(id))
                .isInstanceOfSatisfying(
                        ApiException.class, e -> assertThat(e.getResponseBody()).contains("not_found"));
    }
}
