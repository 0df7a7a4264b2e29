package dev.rescind.keycloak.internal.events;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.keycloak.events.admin.AdminEvent;
import org.keycloak.events.admin.OperationType;

/** What an admin did, by the request's path within the realm. An admin event has its ids nowhere else. */
record AdminCall(OperationType operation, String path) {
    /**
     * Keycloak's routes ignore a last slash, and its events keep it. The same goes for matrix parameters and double
     * slashes where Keycloak is set to take them.
     */
    static AdminCall of(AdminEvent event) {
        String path = event.getResourcePath() == null ? "" : event.getResourcePath();
        return new AdminCall(
                event.getOperationType(),
                path.replaceAll(";[^/]*", "").replaceAll("/+", "/").replaceAll("^/|/$", ""));
    }

    boolean is(OperationType wanted, String pattern) {
        return operation == wanted && path.matches(pattern);
    }

    /** The pattern's first group, if this is such a call. */
    Optional<String> id(OperationType wanted, String pattern) {
        Matcher matcher = Pattern.compile(pattern).matcher(path);
        return operation == wanted && matcher.matches() ? Optional.of(matcher.group(1)) : Optional.empty();
    }
}
