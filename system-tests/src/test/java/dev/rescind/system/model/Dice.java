package dev.rescind.system.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** Every choice of a round, so that its seed fixes its steps. */
final class Dice {
    private final Random random;

    Dice(long seed) {
        // Random's first values are alike for neighbouring seeds.
        random = new Random(new Random(seed).nextLong());
    }

    boolean oneIn(int odds) {
        return random.nextInt(odds) == 0;
    }

    <T> T any(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    /** Favours the end of the list, so that chains of derivation form. */
    <T> T recent(List<T> items) {
        int index = items.size() - 1;
        while (index > 0 && !oneIn(3)) {
            index--;
        }
        return items.get(index);
    }

    /** The heaviest of three draws. */
    <T> T heavy(List<T> items, ToIntFunction<T> weight) {
        return Stream.of(any(items), any(items), any(items))
                .max(Comparator.comparingInt(weight))
                .orElseThrow();
    }

    Set<String> someOf(Set<String> items) {
        Set<String> some = new TreeSet<>(items);
        some.removeIf(item -> oneIn(2));
        return some;
    }

    <T> List<T> shuffled(Collection<T> items) {
        List<T> copy = new ArrayList<>(items);
        Collections.shuffle(copy, random);
        return copy;
    }
}
