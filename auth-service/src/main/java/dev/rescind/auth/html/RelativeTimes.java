package dev.rescind.auth.html;

import com.fasterxml.jackson.core.type.TypeReference;
import dev.rescind.auth.http.Text;
import dev.rescind.common.shared.Json;
import java.time.Instant;
import java.util.Map;

/** Times as "3 minutes ago", which is right in every time zone. */
public final class RelativeTimes {
    private RelativeTimes() {}

    public static Map<String, String> of(long epochSecond) {
        long seconds = Instant.now().getEpochSecond() - epochSecond;
        long size = Math.abs(seconds);
        String amount = size < 3600
                ? count(size / 60, "minute")
                : size < 86_400 ? count(size / 3600, "hour") : count(size / 86_400, "day");
        String text = size < 60
                ? (seconds < -5 ? "within a minute" : "just now")
                : seconds < 0 ? "in " + amount : amount + " ago";
        return Map.of("iso", Text.time(epochSecond), "text", text);
    }

    /** The members of an answer of the API, with each whose name ends in {@code _at} or {@code _until} as a moment. */
    public static Map<String, Object> within(Record answer) {
        Map<String, Object> shown = Json.MAPPER.convertValue(answer, new TypeReference<Map<String, Object>>() {});
        shown.replaceAll((name, value) -> name.matches(".*_(at|until)") && value instanceof String time
                ? of(Instant.parse(time).getEpochSecond())
                : value);
        return shown;
    }

    public static String count(long number, String unit) {
        return number + " " + unit + (number == 1 ? "" : "s");
    }
}
