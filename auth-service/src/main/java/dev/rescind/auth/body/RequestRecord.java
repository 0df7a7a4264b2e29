package dev.rescind.auth.body;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.ApiException;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Fills one type of record from a body. A component is a {@link Member}, an {@code Optional}, a plain value that is
 * required, a {@link WholeBody}, or a record with {@code @JsonUnwrapped} whose members lie beside the others.
 */
final class RequestRecord {
    /** Reflection is done once for each type, and not for each request. */
    private static final ClassValue<RequestRecord> BY_TYPE = new ClassValue<>() {
        @Override
        protected RequestRecord computeValue(Class<?> type) {
            return new RequestRecord(type);
        }
    };

    @BodyRules
    private record Usual() {}

    private final BodyRules rules;
    private final Set<String> known = new HashSet<>();
    private final List<Function<WholeBody, Object>> components;
    private final Constructor<?> constructor;

    private RequestRecord(Class<?> type) {
        rules = (type.isAnnotationPresent(BodyRules.class) ? type : Usual.class).getAnnotation(BodyRules.class);
        known.addAll(List.of(rules.ignored()));
        components = Stream.of(type.getRecordComponents()).map(this::reader).toList();
        try {
            constructor = type.getDeclaredConstructor(Stream.of(type.getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray(Class<?>[]::new));
            constructor.setAccessible(true);
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }

    static RequestRecord of(Class<?> type) {
        return BY_TYPE.get(type);
    }

    BodyRules rules() {
        return rules;
    }

    <T> T bind(Class<T> type, ObjectNode members) {
        return bind(type, () -> members, 0);
    }

    <T> T bind(Class<T> type, Supplier<ObjectNode> parser, int bytes) {
        WholeBody body = new WholeBody(parser, bytes, known);
        if (!rules.parseOnDemand()) {
            body.parse();
        }
        if (rules.refuseUnknown()) {
            body.refuseUnknown();
        }
        return type.cast(construct(body));
    }

    private Object construct(WholeBody body) {
        try {
            return constructor.newInstance(
                    components.stream().map(component -> component.apply(body)).toArray());
        } catch (ReflectiveOperationException e) {
            // A record's own constructor may refuse what it is given.
            throw e.getCause() instanceof ApiException refused ? refused : new IllegalStateException(e);
        }
    }

    private Function<WholeBody, Object> reader(RecordComponent component) {
        Class<?> declared = component.getType();
        if (declared == WholeBody.class) {
            return body -> body;
        }
        if (component.getAccessor().isAnnotationPresent(JsonUnwrapped.class)) {
            RequestRecord part = of(declared);
            known.addAll(part.known);
            return part::construct;
        }
        String name = MemberNames.of(component);
        known.add(name);
        if (declared != Member.class && declared != Optional.class) {
            MemberType<?> type = MemberType.of(component.getGenericType());
            return body -> new Member<>(name, body, type).required();
        }
        MemberType<?> type =
                MemberType.of(((ParameterizedType) component.getGenericType()).getActualTypeArguments()[0]);
        return declared == Member.class
                ? body -> new Member<>(name, body, type)
                : body -> new Member<>(name, body, type).optional();
    }
}
