package dev.rescind.system;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.Map;

/** A Kafka record as text. A missing key or value is empty. */
public record Message(String key, String value, Map<String, String> headers) {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** A record for the revocation log, as anyone with write access can make it. */
    public static Message revocation(String kind, String id, String reason, long until) {
        JsonNode value = JSON.valueToTree(Map.of("kind", kind, "id", id, "reason", reason, "until", until));
        return new Message(id, value.toString(), Map.of());
    }

    public String header(String name) {
        return headers.getOrDefault(name, "");
    }

    /** A missing node for what is not JSON, since tests write such records on purpose. */
    public JsonNode json() {
        try {
            return JSON.readTree(value);
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }
}
