package dev.rescind.sandbox.keycloak;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** One way in which access ends. {@code setUp} gets a new user, and logs in whoever takes part. */
public record Way(String title, boolean endsWholeRealm, Function<User, Scene> setUp) {
    /**
     * Who takes part, and what happens.
     *
     * @param ended what {@code ending} must have refused
     * @param spared what it must leave alone, however close
     * @param comeBack gets new tokens afterwards, in the old session where that lives on
     */
    public record Scene(List<Tokens> ended, List<Tokens> spared, Runnable ending, Supplier<Tokens> comeBack) {}

    public Way(String title, Function<User, Scene> setUp) {
        this(title, false, setUp);
    }

    @Override
    public String toString() {
        return title;
    }
}
