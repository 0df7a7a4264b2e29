package dev.rescind.system;

import dev.rescind.sandbox.Response;
import dev.rescind.sandbox.Stack;
import java.util.List;
import java.util.Map;

/** Calls as the admin, to the shared stack unless another is named. */
public final class Administration {
    private Administration() {}

    public static Response call(String method, String path, Object body) {
        return call(SharedStack.get(), method, path, body);
    }

    public static Response call(Stack stack, String method, String path, Object body) {
        return stack.auth()
                .http()
                .request(method, path)
                .bearer(Account.admin(stack).accessToken())
                .json(body)
                .send();
    }

    /** The ids of the user's listed logins and grants. */
    public static List<String> sessionsOf(String user) {
        return call("GET", "/admin/users/" + user + "/sessions", Map.of())
                .expect(200)
                .json()
                .path("items")
                .findValuesAsText("id");
    }

    public static Response issuer(String id) {
        return call("GET", "/admin/issuers/" + id, Map.of()).expect(200);
    }

    public static Response create(String path, Object body) {
        return call("POST", path, body).expect(201);
    }
}
