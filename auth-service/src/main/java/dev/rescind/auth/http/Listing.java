package dev.rescind.auth.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** One page of a list. */
public record Listing<T>(
        List<T> items,

        @Schema(description = "Pass it as cursor for the next page. Null on the last one.") @Nullable
        String next) {
    private static final int MAX_LIMIT = 200;

    public static <T> Listing<T> whole(List<T> items) {
        return new Listing<>(items, null);
    }

    public <R> Listing<R> map(Function<T, R> view) {
        return new Listing<>(items.stream().map(view).toList(), next);
    }

    /** The first {@code limit} of names that were gathered from every shard, each shard giving one more than that. */
    public static Listing<String> merge(List<List<String>> shards, int limit) {
        // Redis orders by bytes, and so must the cursor.
        List<String> all = shards.stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparing(name -> name.getBytes(UTF_8), Arrays::compareUnsigned))
                .toList();
        return all.size() <= limit
                ? whole(all)
                : new Listing<>(
                        all.subList(0, limit),
                        Base64.getUrlEncoder()
                                .withoutPadding()
                                .encodeToString(all.get(limit - 1).getBytes(UTF_8)));
    }

    /** The name that a cursor continues after. */
    public static @Nullable String after(@Nullable String cursor) {
        try {
            return cursor == null || cursor.isBlank()
                    ? null
                    : new String(Base64.getUrlDecoder().decode(cursor.strip()), UTF_8);
        } catch (IllegalArgumentException e) {
            throw ApiException.invalid("cursor must be the next of an earlier page.");
        }
    }

    public static int limit(@Nullable String text) {
        if (text == null || text.isBlank()) {
            return 50;
        }
        int limit = text.strip().matches("[0-9]{1,9}") ? Integer.parseInt(text.strip()) : 0;
        if (limit < 1) {
            throw ApiException.invalid("limit must be a number from 1 to " + MAX_LIMIT + ".");
        }
        return Math.min(limit, MAX_LIMIT);
    }
}
