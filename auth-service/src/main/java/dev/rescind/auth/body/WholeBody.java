package dev.rescind.auth.body;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.http.Text;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A request's record has a component of this type if its route must know more than the members that the record names. */
public final class WholeBody {
    private final Supplier<ObjectNode> parser;
    private final int bytes;
    private final Set<String> known;
    private @Nullable ObjectNode members;

    WholeBody(Supplier<ObjectNode> parser, int bytes, Set<String> known) {
        this.parser = parser;
        this.bytes = bytes;
        this.known = known;
    }

    public int bytes() {
        return bytes;
    }

    /** Whether there is a member of that name whose value is not null. */
    public boolean has(String name) {
        return parse().hasNonNull(name);
    }

    /** A form's field, or the empty string. */
    public String text(String name) {
        return node(name).asText("");
    }

    /** As {@link BodyRules#refuseUnknown}, for a route that first looks up what is to be changed. */
    public void refuseUnknown() {
        refuseAllBut(known);
    }

    public void refuseAllBut(Set<String> allowed) {
        parse().fieldNames().forEachRemaining(name -> {
            if (!allowed.contains(name)) {
                throw ApiException.invalid("The member " + Text.line(name, 40) + " is unknown. Known are: "
                        + String.join(", ", new TreeSet<>(allowed)) + ".");
            }
        });
    }

    JsonNode node(String name) {
        return parse().path(name);
    }

    ObjectNode parse() {
        if (members == null) {
            members = parser.get();
        }
        return members;
    }
}
