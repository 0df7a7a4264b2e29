package dev.rescind.auth.feed;

import dev.rescind.auth.journal.Cursor;
import java.nio.file.Path;

/**
 * A snapshot on this auth-service's disk.
 *
 * @param digest that of its head, which is signed for each request
 * @param stored how many revocations the store had ever had; see {@code KnownMarks}
 */
record Snapshot(Path file, String digest, long count, String log, Cursor cursor, long stored) {}
