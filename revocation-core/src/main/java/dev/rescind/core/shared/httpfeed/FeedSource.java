package dev.rescind.core.shared.httpfeed;

import java.util.stream.Stream;

/** The setting {@code rescind.feed.source}. */
public enum FeedSource {
    KAFKA,
    HTTP,
    BOTH;

    /** Throws an {@code IllegalArgumentException} whose message completes the sentence "the setting ...". */
    public static FeedSource named(String name) {
        return Stream.of(values())
                .filter(source -> source.name().equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("must be kafka, http or both"));
    }

    public boolean usesKafka() {
        return this != HTTP;
    }

    public boolean usesHttp() {
        return this != KAFKA;
    }
}
