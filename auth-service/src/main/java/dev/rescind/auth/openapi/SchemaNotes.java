package dev.rescind.auth.openapi;

import dev.rescind.common.shared.Json;
import java.lang.reflect.AnnotatedElement;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** What {@code @Schema} says of a record or one of its components. Only the attributes that are read here have an effect. */
final class SchemaNotes {
    @Schema
    private record Unannotated() {}

    private final Schema notes;

    private SchemaNotes(Schema notes) {
        this.notes = notes;
    }

    static SchemaNotes on(AnnotatedElement element) {
        return new SchemaNotes(
                (element.isAnnotationPresent(Schema.class) ? element : Unannotated.class).getAnnotation(Schema.class));
    }

    Optional<String> name() {
        return Optional.of(notes.name()).filter(name -> !name.isEmpty());
    }

    boolean required() {
        return notes.required();
    }

    /** Each is written as JSON. */
    List<Object> examples() {
        return Stream.of(notes.examples())
                .map(example -> Json.read(example, Object.class))
                .toList();
    }

    void describe(org.eclipse.microprofile.openapi.models.media.Schema schema) {
        if (!notes.description().isEmpty()) {
            schema.setDescription(notes.description());
        }
        if (notes.type() != SchemaType.DEFAULT) {
            schema.addType(org.eclipse.microprofile.openapi.models.media.Schema.SchemaType.valueOf(
                    notes.type().name()));
        }
        Stream.of(notes.enumeration()).forEach(schema::addEnumeration);
        examples().forEach(schema::addExample);
    }
}
