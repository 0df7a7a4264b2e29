package dev.rescind.auth;

import dev.rescind.consumer.shared.http.StrayCharacters;
import io.quarkus.runtime.annotations.QuarkusMain;

@QuarkusMain
public final class Main {
    private Main() {}

    public static void main(String... arguments) {
        StrayCharacters.runQuarkus(arguments);
    }
}
