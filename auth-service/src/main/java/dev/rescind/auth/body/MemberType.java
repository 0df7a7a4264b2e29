package dev.rescind.auth.body;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.ApiException;
import dev.rescind.common.shared.Json;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** How a JSON value, or a form's text, becomes one Java type. A value of another shape is a 400 that names the member. */
@FunctionalInterface
interface MemberType<T> {
    Optional<T> read(String name, JsonNode value);

    static MemberType<?> of(Type type) {
        if (type instanceof ParameterizedType list
                && list.getRawType() == List.class
                && list.getActualTypeArguments()[0] == String.class) {
            return (name, value) -> Optional.of(texts(name, value));
        } else if (type == String.class) {
            return (name, value) -> text(name, value).map(Object.class::cast);
        } else if (type == Boolean.class) {
            return (name, value) -> Optional.of(flag(name, value));
        } else if (type == Long.class) {
            return (name, value) -> wholeNumber(name, value).map(Object.class::cast);
        } else if (type == OneOrMany.class) {
            return (name, value) -> Optional.of(oneOrMany(name, value));
        } else if (type == Object.class) {
            return (name, value) -> Optional.of(Json.MAPPER.convertValue(value, Object.class));
        } else if (type == JsonNode.class) {
            return (name, value) -> Optional.of(value);
        } else if (type == ObjectNode.class) {
            return (name, value) -> Optional.of(object(name, value));
        } else if (type instanceof Class<?> record && record.isRecord()) {
            return (name, value) -> Optional.of(RequestRecord.of(record).bind(record, object(name, value)));
        }
        throw new IllegalArgumentException("A request cannot have a member of the type " + type);
    }

    private static Optional<String> text(String name, JsonNode value) {
        if (!value.isTextual()) {
            throw ApiException.invalid(name + " must be one string.");
        }
        return Optional.of(value.textValue()).filter(text -> !text.isEmpty());
    }

    /** A form sends it as text. */
    private static Optional<Long> wholeNumber(String name, JsonNode value) {
        String text = value.asText().strip();
        if (value.isTextual() && text.isEmpty()) {
            return Optional.empty();
        }
        if (!text.matches("-?[0-9]{1,18}")) {
            throw ApiException.invalid(name + " must be a whole number.");
        }
        return Optional.of(Long.parseLong(text));
    }

    private static boolean flag(String name, JsonNode value) {
        return switch (value.asText().strip().toLowerCase(Locale.ROOT)) {
            case "true", "on", "1" -> true;
            case "false", "off", "0" -> false;
            default -> throw ApiException.invalid(name + " must be true or false.");
        };
    }

    /** An item that is no string becomes the empty one, which {@link ListRule} refuses by saying what an item must be. */
    private static List<String> texts(String name, JsonNode value) {
        if (!value.isArray()) {
            throw ApiException.invalid(name + " must be a list of strings.");
        }
        return value.valueStream()
                .map(item -> item.isTextual() ? item.textValue() : "")
                .toList();
    }

    private static OneOrMany oneOrMany(String name, JsonNode value) {
        List<JsonNode> items = value.isArray() ? value.valueStream().toList() : List.of(value);
        if (items.stream().anyMatch(JsonNode::isContainerNode)) {
            throw ApiException.invalid(name + " must be one string, or a list of strings.");
        }
        return new OneOrMany(items.stream().map(item -> item.asText("")).toList());
    }

    private static ObjectNode object(String name, JsonNode value) {
        if (value instanceof ObjectNode object) {
            return object;
        }
        throw ApiException.invalid(name + " must be a JSON object.");
    }
}
