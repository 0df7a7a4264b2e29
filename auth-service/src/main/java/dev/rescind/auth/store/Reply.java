package dev.rescind.auth.store;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.deser.DeserializationProblemHandler;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.BooleanNode;
import dev.rescind.common.shared.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a script answered, ready to be read as records. Lua and Redis have fewer types than JSON, so:
 *
 * <ul>
 *   <li>a member that is missing or {@code false} (Redis's nil) is the empty string, list or map, 0 or false; a boxed
 *       number, an enum or a nested record is null;
 *   <li>an empty table is whichever of a list, a map and a record is wanted;
 *   <li>a number may come as text, as every field of a hash does, or with an exponent, as cjson writes 15 digits;
 *   <li>a boolean may come as {@code 1} or {@code 0}.
 * </ul>
 */
public final class Reply<T> {
    private static final JsonSetter.Value EMPTY_IF_MISSING = JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY);

    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .withConfigOverride(String.class, type -> type.setSetterInfo(EMPTY_IF_MISSING))
            .withConfigOverride(List.class, type -> type.setSetterInfo(EMPTY_IF_MISSING))
            .withConfigOverride(Map.class, type -> type.setSetterInfo(EMPTY_IF_MISSING))
            .addHandler(new EmptyTable())
            .addModule(new SimpleModule()
                    .addDeserializer(long.class, new Scalar<>(JsonNode::asLong, 0L))
                    .addDeserializer(Long.class, new Scalar<>(JsonNode::asLong, null))
                    .addDeserializer(boolean.class, new Scalar<>(value -> value.asInt() == 1, false)))
            .build();

    /** Reads an {@code R}. Jackson inspects the type when this is made, and not on an event loop at the first reply. */
    record Reader<R>(ObjectReader jackson) {
        static <R> Reader<R> of(Class<R> type) {
            return new Reader<>(MAPPER.readerFor(type));
        }

        static <R> Reader<List<R>> listOf(Class<R> item) {
            return new Reader<>(MAPPER.readerForListOf(item));
        }

        static <R> Reader<Map<String, R>> mapOf(Class<R> value) {
            return new Reader<>(MAPPER.readerForMapOf(value));
        }

        private R read(JsonNode value) throws IOException {
            return jackson.readValue(value);
        }
    }

    private final Script<T> script;
    private final JsonNode out;

    /** {@code json} is the script's table {@code out}, whose member {@code result} is what its body returned. */
    Reply(Script<T> script, String json) {
        this.script = script;
        this.out = Json.read(json, JsonNode.class);
        dropFalseMembers(out);
    }

    public T result() {
        return script.decode(this);
    }

    /** All of {@code out}, in which the libraries report what the script set in motion. */
    public <E extends Record> E out(Class<E> type) {
        return read(Reader.of(type), out);
    }

    boolean hasResult() {
        return out.has("result");
    }

    /** A script that returned nothing is read as if it had returned an empty table. */
    <R> R readResult(Reader<R> reader) {
        return read(reader, hasResult() ? out.path("result") : Json.object());
    }

    private <R> R read(Reader<R> reader, JsonNode value) {
        try {
            return reader.read(value);
        } catch (IOException e) {
            // Jackson's message quotes the value, which may be a password hash, so the cause is left out.
            throw new IllegalStateException("The reply of " + script + " is no "
                    + reader.jackson().getValueType().toCanonical()
                    + (e instanceof JsonMappingException mapping ? ": " + mapping.getPathReference() : ""));
        }
    }

    private static void dropFalseMembers(JsonNode node) {
        if (node.isObject()) {
            node.properties().removeIf(member -> member.getValue().equals(BooleanNode.FALSE));
        }
        node.forEach(Reply::dropFalseMembers);
    }

    private static final class EmptyTable extends DeserializationProblemHandler {
        @Override
        public Object handleUnexpectedToken(
                DeserializationContext context, JavaType wanted, JsonToken token, JsonParser parser, String message)
                throws IOException {
            if (token == JsonToken.START_OBJECT && wanted.isCollectionLikeType()) {
                return parser.nextToken() == JsonToken.END_OBJECT ? new ArrayList<>() : NOT_HANDLED;
            }
            return token == JsonToken.START_ARRAY
                            && (wanted.isRecordType() || wanted.isMapLikeType())
                            && parser.nextToken() == JsonToken.END_ARRAY
                    ? context.readTreeAsValue(Json.object(), wanted)
                    : NOT_HANDLED;
        }
    }

    private static final class Scalar<V> extends JsonDeserializer<V> {
        private final Function<JsonNode, V> convert;
        private final @Nullable V missing;

        Scalar(Function<JsonNode, V> convert, @Nullable V missing) {
            this.convert = convert;
            this.missing = missing;
        }

        @Override
        public V deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            return convert.apply(context.readTree(parser));
        }

        @Override
        public @Nullable V getNullValue(DeserializationContext context) {
            return missing;
        }
    }
}
