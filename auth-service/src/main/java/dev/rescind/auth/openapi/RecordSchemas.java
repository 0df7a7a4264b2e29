package dev.rescind.auth.openapi;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.body.MemberNames;
import dev.rescind.auth.body.OneOrMany;
import dev.rescind.auth.body.WholeBody;
import dev.rescind.auth.http.Listing;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.jspecify.annotations.Nullable;

/** JSON Schemas for records, as the body reader reads them and as Jackson writes them. */
final class RecordSchemas {
    private static final Map<Class<?>, SchemaType> SCALARS = Map.of(
            String.class,
            SchemaType.STRING,
            boolean.class,
            SchemaType.BOOLEAN,
            Boolean.class,
            SchemaType.BOOLEAN,
            int.class,
            SchemaType.INTEGER,
            long.class,
            SchemaType.INTEGER,
            Long.class,
            SchemaType.INTEGER);

    private final Map<String, Schema> named = new TreeMap<>();

    Map<String, Schema> named() {
        return named;
    }

    static Schema typed(SchemaType type) {
        return OASFactory.createSchema().addType(type);
    }

    /** A record becomes a named schema, and the result refers to it. */
    Schema of(Type type) {
        Class<?> raw = raw(type);
        SchemaType scalar = SCALARS.get(raw);
        if (scalar != null) {
            return raw == long.class || raw == Long.class ? typed(scalar).format("int64") : typed(scalar);
        } else if (raw == List.class || raw == OneOrMany.class) {
            return typed(SchemaType.ARRAY).items(of(raw == List.class ? argument(type, 0) : String.class));
        } else if (raw == Map.class) {
            return typed(SchemaType.OBJECT).additionalPropertiesSchema(of(argument(type, 1)));
        } else if (raw == ObjectNode.class) {
            return typed(SchemaType.OBJECT)
                    .additionalPropertiesSchema(OASFactory.createSchema().booleanSchema(true));
        } else if (raw == Object.class || raw == JsonNode.class) {
            return OASFactory.createSchema();
        } else if (!raw.isRecord()) {
            throw new IllegalArgumentException("A route takes and returns records, and " + type + " is none");
        }
        String name = name(type);
        if (!named.containsKey(name)) {
            named.put(name, object(type, false));
        }
        return OASFactory.createSchema().ref("#/components/schemas/" + name);
    }

    Content content(String mediaType, Type type) {
        return OASFactory.createContent()
                .addMediaType(mediaType, OASFactory.createMediaType().schema(of(type)));
    }

    /** Empty for a record that holds another, which a form cannot carry. */
    Optional<Schema> ofForm(Class<?> record) {
        Schema form = object(record, true);
        return form.getProperties().values().stream().anyMatch(field -> field.getRef() != null)
                ? Optional.empty()
                : Optional.of(form);
    }

    static List<Object> examples(Class<?> record) {
        return SchemaNotes.on(record).examples();
    }

    private static String name(Type type) {
        Class<?> raw = raw(type);
        if (type instanceof ParameterizedType) {
            return raw == Listing.class
                    ? name(argument(type, 0)) + "List"
                    : raw.getSimpleName() + name(argument(type, 0));
        }
        return SchemaNotes.on(raw).name().orElse(raw.getSimpleName());
    }

    private Schema object(Type record, boolean form) {
        Schema schema = typed(SchemaType.OBJECT);
        SchemaNotes.on(raw(record)).describe(schema);
        addMembers(schema, record, form);
        if (Stream.of(raw(record).getMethods()).anyMatch(method -> method.isAnnotationPresent(JsonAnyGetter.class))) {
            schema.setAdditionalPropertiesSchema(OASFactory.createSchema().booleanSchema(true));
        }
        return schema;
    }

    private void addMembers(Schema schema, Type record, boolean form) {
        for (RecordComponent component : raw(record).getRecordComponents()) {
            Method accessor = component.getAccessor();
            Type type = component.getGenericType();
            if (accessor.isAnnotationPresent(JsonUnwrapped.class)) {
                addMembers(schema, type instanceof TypeVariable<?> ? argument(record, 0) : type, form);
            } else if (type != WholeBody.class && !accessor.isAnnotationPresent(JsonIgnore.class)) {
                // Listing<T> is the one record with a member of a generic type.
                boolean items = raw(record) == Listing.class && component.getType() == List.class;
                addMember(
                        schema,
                        component,
                        items ? typed(SchemaType.ARRAY).items(of(argument(record, 0))) : of(value(type)),
                        form);
            }
        }
    }

    private static void addMember(Schema schema, RecordComponent component, Schema member, boolean form) {
        String name = MemberNames.of(component);
        SchemaNotes notes = SchemaNotes.on(component.getAccessor());
        notes.describe(member);
        if (component.getType() == String.class && name.matches(".*_(at|until)")) {
            member.setFormat("date-time");
        }
        boolean optionalInRequest = isOptional(component.getType()) && !notes.required();
        boolean nullable = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
        boolean leftOutIfNull = component.getDeclaringRecord().isAnnotationPresent(JsonInclude.class)
                || component.getAccessor().isAnnotationPresent(JsonInclude.class);
        if (!optionalInRequest && !(nullable && leftOutIfNull)) {
            schema.addRequired(name);
        }
        // A generated client then leaves out a list that was not set, where it would otherwise send an empty one.
        if (member.getType() != null && ((optionalInRequest && !form) || (nullable && !leftOutIfNull))) {
            member.addType(SchemaType.NULL);
        }
        schema.addProperty(name, member);
    }

    private static boolean isOptional(Class<?> type) {
        return type == Member.class || type == Optional.class;
    }

    private static Type value(Type type) {
        return isOptional(raw(type)) ? argument(type, 0) : type;
    }

    private static Class<?> raw(Type type) {
        return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    }

    private static Type argument(Type generic, int index) {
        return ((ParameterizedType) generic).getActualTypeArguments()[index];
    }
}
