package dev.rescind.auth.journal;

/**
 * One request for the feed, already checked.
 *
 * @param name the instance as it is listed, which ends in its client
 * @param confirmed {@link Ticket#NONE} if it has confirmed none
 */
public record Poll(String client, String name, Cursor cursor, Ticket confirmed, long leaseMs, long waitMs) {}
