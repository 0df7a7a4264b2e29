package dev.rescind.auth.store;

import dev.rescind.common.shared.Json;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A script's arguments, which it sees as the table {@code a}. An absent value is {@code nil} there. */
public final class Args {
    private final Map<String, Object> values = new HashMap<>();

    public static Args of(String name, @Nullable Object value) {
        return new Args().and(name, value);
    }

    public Args and(String name, @Nullable Object value) {
        if (value != null) {
            values.put(name, value);
        }
        return this;
    }

    String json(long nowMillis) {
        Map<String, Object> all = new HashMap<>(values);
        all.put("now_ms", nowMillis);
        return Json.write(all);
    }
}
