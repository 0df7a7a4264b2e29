package dev.rescind.common.shared;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.io.SerializedString;
import dev.rescind.common.Revocation;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The value of a record in the revocation log. */
public final class RevocationJson {
    static final int MAX_BYTES = 64 * 1024;

    /** More than the longest token and context together, so that a wrong {@code until} is not kept for centuries. */
    private static final long MAX_SECONDS_AHEAD = Duration.ofDays(32).toSeconds();

    /** In the order of {@link Revocation}'s components. */
    private static final List<SerializedString> NAMES = Stream.of(
                    "kind", "id", "subject", "reason", "voluntary", "until")
            .map(SerializedString::new)
            .toList();

    private static final int ID = 1;
    private static final int VOLUNTARY = 4;
    private static final int UNTIL = 5;
    private static final JsonFactory PARSERS = Json.MAPPER
            .getFactory()
            .rebuild()
            .disable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private RevocationJson() {}

    public static String write(Revocation revocation) {
        return Json.write(revocation);
    }

    /** Empty unless the record has an {@code id} and an {@code until}; all else is read in favour of revoking. */
    public static Optional<Revocation> read(byte @Nullable [] value) {
        return read(value, true);
    }

    /** Unless {@code whole}, it skips the kind, the subject and the reason, which a view does not keep. */
    public static Optional<Revocation> read(byte @Nullable [] value, boolean whole) {
        if (value == null || value.length > MAX_BYTES) {
            return Optional.empty();
        }
        // Streamed, since an instance reads the whole log before it serves.
        try (JsonParser parser = PARSERS.createParser(value)) {
            return parser.nextToken() == JsonToken.START_OBJECT ? members(parser, whole) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private static Optional<Revocation> members(JsonParser parser, boolean whole) throws IOException {
        String[] texts = {"unknown", null, null, "unknown"};
        boolean voluntary = false;
        long until = -1;
        int seen = 0;
        int member = -1;
        while (true) {
            // Comparing the bytes with the name that usually comes next spares a look-up.
            member = (member + 1) % NAMES.size();
            if (!parser.nextFieldName(NAMES.get(member))) {
                if (parser.currentToken() != JsonToken.FIELD_NAME) {
                    break;
                }
                member = NAMES.indexOf(new SerializedString(parser.currentName()));
            }
            JsonToken token = parser.nextToken();
            if (member >= 0 && (seen & (1 << member)) != 0) {
                // Two readers could each believe a different one.
                return Optional.empty();
            }
            seen |= member < 0 ? 0 : 1 << member;
            if (member == VOLUNTARY) {
                voluntary = token == JsonToken.VALUE_TRUE;
            } else if (member == UNTIL) {
                until = token.isNumeric() ? (long) Math.ceil(parser.getDoubleValue()) : -1;
            } else if (token == JsonToken.VALUE_STRING && (member == ID || (whole && member >= 0))) {
                texts[member] = parser.getText();
            }
            parser.skipChildren();
        }
        return texts[ID] == null || texts[ID].isEmpty() || until < 0
                ? Optional.empty()
                : Optional.of(new Revocation(
                        texts[0],
                        texts[ID],
                        texts[2],
                        texts[3],
                        voluntary,
                        Math.min(until, System.currentTimeMillis() / 1000 + MAX_SECONDS_AHEAD)));
    }
}
