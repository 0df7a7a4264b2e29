package dev.rescind.system.bindings;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import dev.rescind.system.Account;
import dev.rescind.system.Administration;
import dev.rescind.system.Tokens;
import java.security.PrivateKey;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.lang.JoseException;

/** The auth-service, whose signing key the test supplied, so that it can make a token that is wrong in one way only. */
final class OwnIssuer implements Issuer {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String APP = "app";

    private final Map<String, Account> accounts = new HashMap<>();
    private final Stack stack;
    private final PrivateKey key;
    private final String keyId;

    OwnIssuer(Stack stack, PrivateKey key) {
        this.stack = stack;
        this.key = key;
        this.keyId = Tokens.header(logIn()).path("kid").asText();
        Administration.call(stack, "POST", "/admin/clients", Map.of("id", APP, "grants", List.of("password")))
                .expect(201);
    }

    @Override
    public String logIn() {
        Account account = Account.signUp(stack);
        accounts.put(account.id(), account);
        return account.logIn().accessToken();
    }

    @Override
    public String logInAgain(String token) {
        return accounts.get(Tokens.claims(token).path("sub").asText()).logIn().accessToken();
    }

    @Override
    public String sign(String type, Map<String, ?> claims) {
        JsonWebSignature jws = new JsonWebSignature();
        jws.setAlgorithmHeaderValue("ES256");
        jws.setHeader("typ", type);
        jws.setKeyIdHeaderValue(keyId);
        jws.setPayload(JSON.valueToTree(claims).toString());
        jws.setKey(key);
        try {
            return jws.getCompactSerialization();
        } catch (JoseException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public String idToken() {
        return Account.signUp(stack).passwordGrant(APP, "openid").text("id_token");
    }

    @Override
    public String rolesClaim() {
        return "groups";
    }

    @Override
    public Response endSession(String token) {
        return stack.auth().http().post("/logout?wait=enforced").bearer(token).send();
    }

    @Override
    public Response endUser(String token) {
        return stack.auth()
                .http()
                .post("/logout/everywhere?wait=enforced")
                .bearer(token)
                .send();
    }

    @Override
    public String toString() {
        return "Rescind's tokens";
    }
}
