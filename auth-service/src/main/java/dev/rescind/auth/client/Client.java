package dev.rescind.auth.client;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.ApiException;
import dev.rescind.common.shared.Json;
import dev.rescind.common.shared.Protocol;
import java.util.List;
import java.util.Map;

/** A client's record. Its members are those of {@link ClientFields}. */
public record Client(ObjectNode record) {
    static Client of(String stored) {
        return new Client(Json.read(stored, ObjectNode.class));
    }

    public String id() {
        return text("id");
    }

    public List<String> roles() {
        return list("roles");
    }

    public List<String> scopes() {
        return list("scopes");
    }

    public List<String> list(String member) {
        return Json.strings(record.path(member));
    }

    /** The empty string if it is not set. */
    public String text(String member) {
        return record.path(member).asText("");
    }

    public boolean flag(String member) {
        return record.path(member).asBoolean();
    }

    public void requireGrant(String grant) {
        if (!list("grants").contains(grant)) {
            throw new ApiException(400, "unauthorized_client", "The client's grants do not include " + grant + ".");
        }
    }

    /** The auth-service itself, for a grant that needs no registered client. */
    public static Client own(String grant) {
        ObjectNode record = Json.object().put("id", Protocol.OWN_CLIENT).put("first_party", true);
        record.putArray("grants").add(grant);
        return new Client(record);
    }

    /** With those members laid over it unchecked, for a form that is shown again as it was typed. */
    public Client asTyped(Map<String, ?> members) {
        ObjectNode typed = Json.MAPPER.valueToTree(members);
        return new Client(record.deepCopy().setAll(typed));
    }
}
