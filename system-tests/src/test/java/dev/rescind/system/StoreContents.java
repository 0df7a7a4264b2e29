package dev.rescind.system;

import dev.rescind.sandbox.Redis;
import java.util.stream.Collectors;

/** What someone gets who copies a Redis. */
public final class StoreContents {
    private StoreContents() {}

    /** The keys that fit the pattern, each with its value. */
    public static String of(Redis redis, String pattern) {
        return redis.command("KEYS", pattern).stream()
                .map(key -> key
                        + switch (redis.command("TYPE", key).get(0)) {
                            case "hash" -> redis.command("HGETALL", key);
                            case "zset" -> redis.command("ZRANGE", key, "0", "-1");
                            case "list" -> redis.command("LRANGE", key, "0", "-1");
                            case "set" -> redis.command("SMEMBERS", key);
                            case "stream" -> redis.command("XRANGE", key, "-", "+");
                            default -> redis.command("GET", key);
                        })
                .collect(Collectors.joining("\n"));
    }
}
