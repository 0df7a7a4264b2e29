package dev.rescind.auth.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.common.shared.Json;
import io.vertx.ext.web.RoutingContext;
import java.text.Normalizer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The members of a JSON or form body. A member of the wrong shape is a 400 that names it. */
public final class Body {
    public static final int MAX_BYTES = 64 * 1024;

    private final ObjectNode members;

    private Body(ObjectNode members) {
        this.members = members;
    }

    public static Body of(ObjectNode members) {
        return new Body(members);
    }

    public static Body of(RoutingContext request, byte @Nullable [] bytes) {
        return of(request, bytes, MAX_BYTES);
    }

    public static Body of(RoutingContext request, byte @Nullable [] bytes, int limit) {
        if (bytes != null && bytes.length > limit) {
            throw tooLarge(limit);
        }
        return new Body(
                bytes == null
                        ? Json.object()
                        : BodyFormats.parse(Objects.toString(request.request().getHeader("Content-Type"), ""), bytes));
    }

    /** The query's parameters, read as a form is. */
    public static Body ofQuery(RoutingContext request) {
        return new Body(BodyFormats.form(Objects.toString(request.request().query(), ""), UTF_8));
    }

    public static ApiException tooLarge(int limit) {
        return new ApiException(413, "body_too_large", "The body is larger than " + limit / 1024 + " KiB.");
    }

    public boolean has(String name) {
        return members.hasNonNull(name);
    }

    public JsonNode node(String name) {
        return members.path(name);
    }

    public String text(String name) {
        return optionalText(name).orElseThrow(() -> ApiException.invalid(name + " is missing."));
    }

    /** An empty string counts as absent, as it does in a form (RFC 6749 section 3.1). */
    public Optional<String> optionalText(String name) {
        if (has(name) && !node(name).isTextual()) {
            throw ApiException.invalid(name + " must be one string.");
        }
        return Optional.ofNullable(node(name).textValue()).filter(text -> !text.isEmpty());
    }

    public String textOrEmpty(String name) {
        return optionalText(name).orElse("");
    }

    /** The words of a member that holds them apart with spaces, as {@code scope} does. */
    public List<String> words(String name) {
        return Stream.of(textOrEmpty(name).split("\\s+", -1))
                .filter(word -> !word.isEmpty())
                .distinct()
                .toList();
    }

    public Optional<Boolean> flag(String name) {
        if (!has(name)) {
            return Optional.empty();
        }
        return switch (node(name).asText().strip().toLowerCase(Locale.ROOT)) {
            case "true", "on", "1" -> Optional.of(true);
            case "false", "off", "0" -> Optional.of(false);
            default -> throw ApiException.invalid(name + " must be true or false.");
        };
    }

    /** A list of strings, trimmed and without repeats, each of which must match {@code shape}. */
    public Optional<List<String>> list(String name, Pattern shape, String shapeInWords) {
        if (!has(name)) {
            return Optional.empty();
        }
        if (!node(name).isArray()) {
            throw ApiException.invalid(name + " must be a list of strings.");
        }
        Set<String> values = new LinkedHashSet<>();
        for (JsonNode item : node(name)) {
            String text = item.isTextual() ? Normalizer.normalize(item.asText().strip(), Normalizer.Form.NFC) : "";
            if (!shape.matcher(text).matches()) {
                throw ApiException.invalid("Each of " + name + " must be " + shapeInWords + ".");
            }
            values.add(text);
        }
        return Optional.of(List.copyOf(values));
    }

    /** For administration, where a misspelt member that was ignored could leave an account open. */
    public Body only(Set<String> known) {
        members.fieldNames().forEachRemaining(name -> {
            if (!known.contains(name)) {
                throw ApiException.invalid("The member " + Text.line(name, 40) + " is unknown. Known are: "
                        + String.join(", ", new TreeSet<>(known)) + ".");
            }
        });
        return this;
    }
}
