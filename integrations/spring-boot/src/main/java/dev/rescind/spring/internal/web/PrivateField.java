package dev.rescind.spring.internal.web;

import java.lang.reflect.Field;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.springframework.util.ReflectionUtils;

/**
 * A part of one of Spring's objects that has no getter or setter. It is reached only at the start, which fails if
 * another version of Spring has renamed it, so that no check is ever left out.
 */
public record PrivateField(Object owner, String name) {
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The caller's cast fails the start as well.
    public <T> T read() {
        return (T) Objects.requireNonNull(ReflectionUtils.getField(field(), owner));
    }

    public <T> void wrap(UnaryOperator<T> wrapper) {
        ReflectionUtils.setField(field(), owner, wrapper.apply(read()));
    }

    private Field field() {
        Field field = ReflectionUtils.findField(owner.getClass(), name);
        if (field == null) {
            throw new IllegalStateException("Rescind cannot put its check into "
                    + owner.getClass().getName() + ", which has no " + name + ". It supports Spring Boot 3.5 and 4.2");
        }
        ReflectionUtils.makeAccessible(field);
        return field;
    }
}
