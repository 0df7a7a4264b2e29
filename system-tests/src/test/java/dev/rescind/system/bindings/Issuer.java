package dev.rescind.system.bindings;

import dev.rescind.sandbox.Response;
import java.util.Map;

/** Where the tokens of a case come from. Each ending waits to be enforced, and returns its report. */
interface Issuer {
    /** An access token of a new user with the role {@code user}. */
    String logIn();

    /** A token of that token's user, from a new session. */
    String logInAgain(String token);

    /** A token with those claims and that {@code typ}, signed with the issuer's key. */
    String sign(String type, Map<String, ?> claims);

    String idToken();

    String rolesClaim();

    Response endSession(String token);

    Response endUser(String token);
}
