package dev.rescind.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.shared.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** An input with several parts has one on each line, and the last takes all that is left. */
public final class Inputs {
    private Inputs() {}

    /** One character for each byte, as a server reads a header. A missing part is empty. */
    public static List<String> parts(byte[] input, int count) {
        List<String> parts = new ArrayList<>(List.of(text(input).split("\n", count)));
        parts.addAll(Collections.nCopies(count - parts.size(), ""));
        return parts;
    }

    public static byte[] of(String... parts) {
        return bytes(String.join("\n", parts));
    }

    public static String text(byte[] bytes) {
        return new String(bytes, ISO_8859_1);
    }

    public static byte[] bytes(String part) {
        return part.getBytes(ISO_8859_1);
    }

    /** Lets a seed's JSON be written with single quotes. */
    public static String json(String singleQuoted) {
        return singleQuoted.replace('\'', '"');
    }

    public static String nestedLists(int depth) {
        return "[".repeat(depth) + "]".repeat(depth);
    }

    /** A second opinion on a part: its tree, or a missing node if it is not strict JSON. */
    public static JsonNode tree(String part) {
        try {
            return Json.MAPPER.readTree(bytes(part));
        } catch (IOException e) {
            return Json.MAPPER.missingNode();
        }
    }
}
