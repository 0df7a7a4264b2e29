package dev.rescind.auth.body;

import dev.rescind.auth.http.ApiException;
import java.util.Optional;

/**
 * One member of a request, whose type is checked when it is asked for. So a route decides the order of its checks, and
 * can answer 401 or 403 before it names a bad member. It also tells absent from null, and never prints its value.
 *
 * <p>Hibernate Validator would check every member before the route runs, and report the faults in no fixed order.
 */
public final class Member<T> {
    private final String name;
    private final WholeBody body;
    private final MemberType<T> type;

    Member(String name, WholeBody body, MemberType<T> type) {
        this.name = name;
        this.body = body;
        this.type = type;
    }

    public String name() {
        return name;
    }

    /** Whether it was sent at all, even as null, which in a PATCH clears some members. */
    public boolean isMentioned() {
        return !body.node(name).isMissingNode();
    }

    /** Whether it was sent with any value but null. That is how a form says that a box is ticked. */
    public boolean isGiven() {
        return body.has(name);
    }

    /** Empty if it is absent, null or the empty string (RFC 6749 section 3.1). A value of the wrong type is a 400. */
    public Optional<T> optional() {
        return isGiven() ? type.read(name, body.node(name)) : Optional.empty();
    }

    public T orElse(T absent) {
        return optional().orElse(absent);
    }

    public T required() {
        return optional().orElseThrow(() -> ApiException.invalid(name + " is missing."));
    }

    /** For a member that is fixed, and may be sent back as it was read. */
    public void requireUnchanged(String stored) {
        if (optional().filter(sent -> !sent.toString().strip().equals(stored)).isPresent()) {
            throw ApiException.invalid(name + " cannot be changed.");
        }
    }

    @Override
    public String toString() {
        return "Member[" + name + "]";
    }
}
