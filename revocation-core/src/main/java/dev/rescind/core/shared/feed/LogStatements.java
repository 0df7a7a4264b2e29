package dev.rescind.core.shared.feed;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Fetches the auth-service's {@link LogStatement}, and keeps the last one while the auth-service cannot be reached. */
public final class LogStatements {
    @FunctionalInterface
    public interface Source {
        /** The JWKS. Blocks, for a few seconds at most. */
        String fetch(boolean verify) throws IOException, InterruptedException;
    }

    /** {@code askedAt} is on the feed's monotonic clock. A JWKS that is served from a file has no statement. */
    record Reading(long askedAt, Optional<LogStatement> statement) {
        /** An instance must have read the log from this offset, or from an earlier one. */
        long start() {
            return statement.map(LogStatement::start).orElse(Long.MAX_VALUE);
        }

        /** All that lies before it has expired. */
        Optional<LogPosition> oldestLive() {
            return statement.filter(said -> said.start() != null).map(said -> new LogPosition(said.log(), start()));
        }

        boolean awaitsVerification() {
            return statement
                    .filter(said -> said.start() != null && !said.verified())
                    .isPresent();
        }
    }

    private final Source source;
    private volatile @Nullable Reading latest;
    private @Nullable String firstLog;

    /** A service with pinned keys may have no way to the issuer, so there a statement is not {@code required}. */
    public LogStatements(Source source, boolean required) {
        this.source = source;
        this.latest = required ? null : new Reading(Long.MIN_VALUE, Optional.empty());
    }

    Optional<Reading> latest() {
        return Optional.ofNullable(latest);
    }

    /** Empty if the auth-service does not answer. */
    Optional<Reading> fetch(long now, boolean verify) throws InterruptedException {
        try {
            Reading reading = new Reading(now, LogStatement.in(source.fetch(verify)));
            keep(reading);
            return Optional.of(reading);
        } catch (IOException | RuntimeException e) {
            // The fetches of the keys name the cause.
            return Optional.empty();
        }
    }

    /** Without a statement, the topic that was found at start is trusted, and no later one. */
    synchronized boolean vouches(Reading reading, LogPosition end) {
        if (reading.statement().isPresent()) {
            LogStatement said = reading.statement().get();
            return end.reaches(new LogPosition(said.log(), said.offset()));
        }
        firstLog = Objects.requireNonNullElse(firstLog, end.log());
        return end.log().equals(firstLog);
    }

    private synchronized void keep(Reading reading) {
        Reading known = latest;
        if (known == null || reading.askedAt() >= known.askedAt()) {
            latest = reading;
        }
    }
}
