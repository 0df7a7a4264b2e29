package dev.rescind.system.release;

import dev.rescind.sandbox.Redis;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One Redis key as the words that would write it again. {@code seconds} is its time to live, or -1. */
record StoredKey(String key, String type, long seconds, List<String> words) {
    /** A whole number that can only be an instant, in seconds or milliseconds. */
    private static final Pattern INSTANT = Pattern.compile("(?<![\\w.-])([12]\\d{9})(\\d{3})?(?![\\w-])");

    static StoredKey read(Redis redis, String key) {
        String type = redis.command("TYPE", key).get(0);
        List<String> words =
                switch (type) {
                    case "string" -> redis.command("GET", key);
                    case "hash" -> redis.command("HGETALL", key);
                    case "list" -> redis.command("LRANGE", key, "0", "-1");
                    case "set" -> redis.command("SMEMBERS", key);
                    case "zset" -> {
                        List<String> scoresFirst =
                                new ArrayList<>(redis.command("ZRANGE", key, "0", "-1", "WITHSCORES"));
                        Collections.reverse(scoresFirst);
                        yield scoresFirst;
                    }
                    case "stream" ->
                        redis.command(
                                "EVAL",
                                "local all = {} for _, entry in ipairs(redis.call('XRANGE', KEYS[1], '-', '+')) do all[#all + 1] = cjson.encode(entry[2]) end return all",
                                "1",
                                key);
                    default -> throw new AssertionError(key + " is a " + type);
                };
        return new StoredKey(key, type, Long.parseLong(redis.command("TTL", key).get(0)), words);
    }

    /** With every instant in it moved on by {@code shift}. */
    void write(Redis redis, Duration shift) {
        List<String> moved = words.stream()
                .map(word -> INSTANT.matcher(word)
                        .replaceAll(instant -> Long.parseLong(instant.group(1))
                                + shift.toSeconds()
                                + Objects.toString(instant.group(2), "")))
                .toList();
        if (type.equals("stream")) {
            moved.forEach(entry -> redis.command(
                    "EVAL", "redis.call('XADD', KEYS[1], '*', unpack(cjson.decode(ARGV[1])))", "1", key, entry));
        } else {
            String command = Map.of("string", "SET", "hash", "HSET", "list", "RPUSH", "set", "SADD", "zset", "ZADD")
                    .get(type);
            redis.command(Stream.concat(Stream.of(command, key), moved.stream()).toArray(String[]::new));
        }
        if (seconds > 0) {
            redis.command("EXPIRE", key, Long.toString(seconds));
        }
    }
}
