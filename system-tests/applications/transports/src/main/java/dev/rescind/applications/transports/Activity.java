package dev.rescind.applications.transports;

import io.smallrye.mutiny.Multi;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/** What has run, so that a test can see it from outside. */
@Singleton
final class Activity {
    final List<String> commands = new CopyOnWriteArrayList<>();
    final AtomicInteger openStreams = new AtomicInteger();

    String run(String command) {
        commands.add(command);
        return "ran " + command;
    }

    Multi<String> ticks() {
        return Multi.createFrom()
                .ticks()
                .every(Duration.ofMillis(50))
                .onOverflow()
                .drop()
                .map(tick -> "tick")
                .onSubscription()
                .invoke(openStreams::incrementAndGet)
                .onTermination()
                .invoke(openStreams::decrementAndGet);
    }
}
