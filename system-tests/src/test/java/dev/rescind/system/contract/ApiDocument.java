package dev.rescind.system.contract;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import dev.rescind.system.SharedStack;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The OpenAPI document that the shared stack's auth-service serves. */
final class ApiDocument {
    record Operation(String method, String path, JsonNode json) {
        String id() {
            return json.path("operationId").asText();
        }

        @Override
        public String toString() {
            return method + " " + path;
        }
    }

    private static final JsonSchemaFactory VALIDATORS = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012);

    private final JsonNode document = SharedStack.get()
            .auth()
            .http()
            .get("/q/openapi?format=json")
            .send()
            .expect(200)
            .json();

    List<Operation> operations() {
        return document.path("paths")
                .propertyStream()
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .map(method -> new Operation(
                                method.getKey().toUpperCase(Locale.ROOT), path.getKey(), method.getValue())))
                .toList();
    }

    Operation operation(String id) {
        return operations().stream()
                .filter(operation -> operation.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? document.at(node.path("$ref").asText().substring(1)) : node;
    }

    JsonNode securityScheme(String name) {
        return document.at("/components/securitySchemes/" + name);
    }

    /** Stricter than the document itself: a member that a schema does not name is a fault too. */
    Set<ValidationMessage> faults(JsonNode schema, JsonNode value) {
        ObjectNode root = schema.deepCopy();
        JsonNode named = document.at("/components/schemas").deepCopy();
        Stream.concat(Stream.of(root), named.valueStream())
                .filter(object -> object.has("properties") && !object.has("additionalProperties"))
                .forEach(object -> ((ObjectNode) object).put("additionalProperties", false));
        root.putObject("components").set("schemas", named);
        return VALIDATORS.getSchema(root).validate(value);
    }
}
