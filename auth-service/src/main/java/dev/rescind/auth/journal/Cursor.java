package dev.rescind.auth.journal;

import dev.rescind.auth.store.Shards;
import java.util.List;
import java.util.stream.Collectors;

/** How far a follower has read: the last ticket that it was given, and a mark in each shard. Any auth-service takes it. */
public record Cursor(Ticket ticket, List<Mark> marks) {
    /** Throws an {@code IllegalArgumentException} for text that {@link #toString} cannot have given. */
    public static Cursor of(String text) {
        List<String> parts = List.of(text.split("-", Shards.COUNT + 2));
        if (parts.size() != Shards.COUNT + 1) {
            throw new IllegalArgumentException("no cursor");
        }
        return new Cursor(
                Ticket.of(parts.get(0)), parts.stream().skip(1).map(Mark::of).toList());
    }

    @Override
    public String toString() {
        return marks.stream().map(Mark::text).collect(Collectors.joining("-", ticket + "-", ""));
    }
}
