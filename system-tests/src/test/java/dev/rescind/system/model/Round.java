package dev.rescind.system.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One seed's walk: every way in a shuffled order, with new credentials before each change. */
final class Round {
    private static final int GIFTS_PER_CHANGE = 2;

    private Round() {}

    /** Returns the findings with the seed and the steps, if there are any. */
    static Optional<String> play(Site site, long seed, Tally tally) {
        try (World world = new World(site, seed, tally)) {
            Deque<Way> gifts = new ArrayDeque<>();
            List<Way> changes = Ways.ALL.stream()
                    .filter(way -> way.group() != Way.Group.GIVES)
                    .toList();
            for (Way change : world.dice.shuffled(changes)) {
                for (int given = 0; given < GIFTS_PER_CHANGE; given++) {
                    if (gifts.isEmpty()) {
                        gifts.addAll(world.dice.shuffled(Ways.of(Way.Group.GIVES)));
                    }
                    attempt(world, () -> world.take(gifts.remove()));
                }
                attempt(world, () -> world.take(change));
            }
            world.journal.step("present all that has died once more");
            attempt(world, world.watch::sweepTheDead);
            return world.journal.failure();
        }
    }

    private static void attempt(World world, Runnable step) {
        try {
            step.run();
        } catch (AssertionError | RuntimeException e) {
            String place = Stream.of(e.getStackTrace())
                    .filter(frame -> frame.getClassName().startsWith(Round.class.getPackageName()))
                    .limit(3)
                    .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                    .collect(Collectors.joining(" < "));
            world.journal.find("the step failed", e.toString().replaceAll("\\s+", " ") + " at " + place);
        }
    }
}
