package dev.rescind.system.bindings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rescind.system.Tokens;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Endings at the auth-service, and the binding's own {@code /tokens/revocation} routes. */
abstract class RevocationCases {
    private static final String LIST = "GET /tokens/revocation/list";

    private final List<Binding> all;
    private final Binding binding;
    private final Issuer issuer;
    private final String token;
    private final String sameSession;
    private final String bystander;

    RevocationCases(List<Binding> all, Binding binding, Issuer issuer) {
        this.all = all;
        this.binding = binding;
        this.issuer = issuer;
        this.token = issuer.logIn();
        this.sameSession =
                new Variants(issuer, token).with("jti", UUID.randomUUID().toString());
        this.bystander = issuer.logIn();
    }

    /** So that a binding which remembers a verdict is found out. */
    @BeforeEach
    void tokensAreAcceptedAtFirst() {
        assertAccepted(token, sameSession, bystander);
    }

    @Test
    void sessionIsRefusedAsSoonAsItsEndIsEnforced() {
        String otherSession = issuer.logInAgain(token);

        Expect.enforced(issuer.endSession(token));

        assertRevoked(token, sameSession);
        assertAccepted(otherSession, bystander);
    }

    @Test
    void endOfAUserSparesALaterLogin() {
        String otherSession = new Variants(issuer, issuer.logInAgain(token))
                .with("iat", Tokens.claims(token).path("iat").asLong());
        assertAccepted(otherSession);

        Expect.enforced(issuer.endUser(token));

        assertRevoked(token, otherSession);
        assertAccepted(issuer.logInAgain(token), bystander);
    }

    @Test
    void tokenThatRevokesItselfIsRefusedEverywhereWhileItsSessionGoesOn() {
        String question =
                "GET /tokens/revocation/" + Tokens.claims(token).path("jti").asText();
        assertThat(binding.call(question, sameSession).expect(404).body()).isEqualTo("false");

        binding.call(Binding.REVOKE, token).expect(200);

        assertRevoked(token);
        assertThat(binding.call(question, sameSession).expect(200).body()).isEqualTo("true");
        for (Binding other : all) {
            await().pollDelay(Duration.ZERO)
                    .untilAsserted(() -> Expect.refusal(other.check(token), 401, "token_revoked"));
        }
        assertAccepted(sameSession, bystander);
        for (String route : List.of(Binding.REVOKE, question, LIST)) {
            Expect.refusal(binding.request(route).send(), 401, "token_missing");
            Expect.refusal(binding.call(route, token), 401, "token_revoked");
        }
    }

    @Test
    void onlyAnAdminListsTheRevocations() {
        String admin = new Variants(issuer, bystander).with(issuer.rolesClaim(), List.of("admin"));
        List<String> before = listed(admin);
        binding.call(Binding.REVOKE, token).expect(200);
        binding.call(Binding.REVOKE, sameSession).expect(200);

        assertThat(listed(admin))
                .filteredOn(entry -> !before.contains(entry))
                .hasSize(2)
                .allMatch(entry -> entry.startsWith(issuer instanceof OwnIssuer ? "token " : "issuer_token "));
        assertThat(binding.call(LIST + "?limit=1", admin).expect(200).json().path("items"))
                .hasSize(1);
        Expect.refusal(binding.call(LIST, bystander), 403, "forbidden");
        for (String query : List.of("?limit=0", "?limit=many", "?cursor=-1")) {
            Expect.refusal(binding.call(LIST + query, admin), 400, "invalid_request");
        }
    }

    private List<String> listed(String admin) {
        return binding.call(LIST, admin)
                .expect(200)
                .json()
                .path("items")
                .valueStream()
                .map(entry ->
                        entry.path("kind").asText() + " " + entry.path("id").asText())
                .distinct()
                .toList();
    }

    private void assertAccepted(String... tokens) {
        List.of(tokens).forEach(each -> Expect.success(binding.check(each)));
    }

    private void assertRevoked(String... tokens) {
        List.of(tokens).forEach(each -> Expect.refusal(binding.check(each), 401, "token_revoked"));
    }
}
