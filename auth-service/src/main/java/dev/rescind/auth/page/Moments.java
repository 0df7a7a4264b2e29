package dev.rescind.auth.page;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rescind.auth.http.Text;
import java.time.Instant;
import java.util.Map;

/** Times as "3 minutes ago", which is right in every time zone. */
final class Moments {
    private Moments() {}

    static Map<String, String> of(long epochSecond) {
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

    /** The same JSON, with each member whose name ends in {@code _at} or {@code _until} as a moment. */
    static ObjectNode within(ObjectNode json) {
        ObjectNode shown = json.deepCopy();
        json.forEachEntry((name, value) -> {
            if (name.matches(".*_(at|until)") && value.isTextual()) {
                shown.putPOJO(name, of(Instant.parse(value.asText()).getEpochSecond()));
            }
        });
        return shown;
    }

    static String count(long number, String unit) {
        return number + " " + unit + (number == 1 ? "" : "s");
    }
}
