package dev.rescind.auth.body;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.ApiException;
import dev.rescind.common.shared.Json;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns bytes into members, whatever encoding and content type an ordinary client chose. */
final class BodyFormats {
    private static final Pattern CHARSET = Pattern.compile("charset\\s*=\\s*\"?([\\w.:-]+)");

    private static final Pattern COMMENT_BEFORE_JSON = Pattern.compile("(//|/\\*|#)[^{]*\\{");
    private static final HexFormat ESCAPES = HexFormat.of().withPrefix("%");
    private static final int ESCAPE_CHARS = 3;

    private static final String BYTE_ORDER_MARK = Character.toString(0xfeff);

    private BodyFormats() {}

    static ObjectNode parse(String contentType, byte[] bytes) {
        String type = contentType.toLowerCase(Locale.ROOT);
        Charset charset = charset(type, bytes);
        String decoded = decode(bytes, charset);
        String text =
                decoded.substring(decoded.startsWith(BYTE_ORDER_MARK) ? 1 : 0).strip();
        if (text.isEmpty()) {
            return Json.object();
        }
        // curl -d calls anything a form.
        if (type.contains("json") || text.startsWith("{")) {
            return json(text);
        }
        if (type.isBlank() || type.contains("x-www-form-urlencoded")) {
            // No form begins like a comment, and read as one the body would only seem to lack its members.
            if (COMMENT_BEFORE_JSON.matcher(text).lookingAt()) {
                return json(text);
            }
            // Percent escapes stand for single bytes, whatever wide encoding an editor saved the text in.
            return form(text, charset.name().startsWith("UTF-16") ? UTF_8 : charset);
        }
        throw new ApiException(
                415, "unsupported_media_type", "Send application/json or application/x-www-form-urlencoded.");
    }

    private static Charset charset(String type, byte[] bytes) {
        if (bytes.length > 1 && (bytes[0] == (byte) 0xff || bytes[0] == (byte) 0xfe)) {
            return StandardCharsets.UTF_16;
        }
        if (bytes.length > 2 && bytes[0] == (byte) 0xef && bytes[1] == (byte) 0xbb && bytes[2] == (byte) 0xbf) {
            return UTF_8;
        }
        // Both formats start with an ASCII character, which UTF-16 pads with a zero byte.
        if (bytes.length > 1 && (bytes[0] == 0 || bytes[1] == 0)) {
            return bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        Matcher named = CHARSET.matcher(type);
        try {
            return named.find() ? Charset.forName(named.group(1)) : UTF_8;
        } catch (IllegalArgumentException e) {
            throw ApiException.invalid("The charset of the body is unknown; send UTF-8.");
        }
    }

    private static String decode(byte[] bytes, Charset charset) {
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw ApiException.invalid("The body is not valid " + charset.name() + ".");
        }
    }

    private static ObjectNode json(String text) {
        try {
            if (Json.MAPPER.readTree(text) instanceof ObjectNode object) {
                inWholeCharacters(object.toString());
                return object;
            }
            throw ApiException.invalid("The body must be a JSON object.");
        } catch (StreamConstraintsException e) {
            throw ApiException.invalid("The JSON is nested deeper than " + Json.MAX_NESTING
                    + " levels, or has an overlong number or name.");
        } catch (JsonProcessingException e) {
            // Jackson's message quotes the input, which may be a password.
            String where = e.getLocation() == null
                    ? ""
                    : " at line " + e.getLocation().getLineNr() + ", column "
                            + e.getLocation().getColumnNr();
            throw ApiException.invalid((String.valueOf(e.getOriginalMessage()).startsWith("Duplicate")
                            ? "The JSON repeats a member"
                            : "The body is not valid JSON")
                    + where + ".");
        }
    }

    /** A repeated field becomes a list, which a reader that wants one string refuses (RFC 6749 section 3.2). */
    static ObjectNode form(String text, Charset charset) {
        ObjectNode fields = Json.object();
        for (String pair : text.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            String name = unescape(parts[0], charset);
            String value = parts.length == 2 ? unescape(parts[1], charset) : "";
            JsonNode earlier = fields.get(name);
            if (earlier instanceof ArrayNode list) {
                list.add(value);
            } else if (earlier != null) {
                fields.putArray(name).add(earlier).add(value);
            } else if (!name.isEmpty()) {
                fields.put(name, value);
            }
        }
        return fields;
    }

    /** URLDecoder would take "%+1" for an escape, and put U+FFFD in place of bytes that are not of the charset. */
    private static String unescape(String escaped, Charset charset) {
        String spaced = escaped.replace('+', ' ');
        StringBuilder text = new StringBuilder(spaced.length());
        int done = 0;
        try {
            for (int escape = spaced.indexOf('%'); escape >= 0; escape = spaced.indexOf('%', done)) {
                text.append(spaced, done, escape);
                // The bytes of one character lie in escapes that follow each other.
                done = escape;
                while (spaced.startsWith("%", done)) {
                    done += ESCAPE_CHARS;
                }
                text.append(charset.newDecoder().decode(ByteBuffer.wrap(ESCAPES.parseHex(spaced, escape, done))));
            }
        } catch (CharacterCodingException e) {
            throw ApiException.invalid("The form is not valid " + charset.name() + ".");
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw ApiException.invalid("The form has a broken percent escape.");
        }
        text.append(spaced, done, spaced.length());
        // UTF-8 cannot spell half a pair, but CESU-8 and UTF-32 can.
        return charset.equals(UTF_8) ? text.toString() : inWholeCharacters(text.toString());
    }

    /** Half a surrogate pair would be stored as "?", and so equal other text. */
    private static String inWholeCharacters(String text) {
        if (!UTF_8.newEncoder().canEncode(text)) {
            throw ApiException.invalid("The body holds half of a surrogate pair.");
        }
        return text;
    }
}
