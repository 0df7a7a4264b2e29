package dev.rescind.core.shared.feed;

/**
 * A place in one incarnation of a topic. Offsets of a deleted topic say nothing about its successor.
 *
 * @param log Kafka's topic id
 * @param offset the offset of the next record
 */
public record LogPosition(String log, long offset) {
    public boolean reaches(LogPosition other) {
        return log.equals(other.log) && offset >= other.offset;
    }
}
