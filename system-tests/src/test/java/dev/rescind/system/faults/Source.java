package dev.rescind.system.faults;

import java.util.Locale;

/** By which paths an instance hears of revocations. */
enum Source {
    KAFKA,
    HTTP,
    BOTH;

    String setting() {
        return name().toLowerCase(Locale.ROOT);
    }
}
