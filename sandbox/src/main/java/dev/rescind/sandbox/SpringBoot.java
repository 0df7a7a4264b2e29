package dev.rescind.sandbox;

import java.util.stream.Stream;

/** The versions of Spring Boot that the Spring example is built against. */
public enum SpringBoot {
    /** Built only with {@code -Pfull}. */
    V3("system-tests/applications/spring3"),
    V4("examples/spring");

    private final String module;

    SpringBoot(String module) {
        this.module = module;
    }

    /** For {@link Service#launch}. */
    public String module() {
        return module;
    }

    static boolean runs(String module) {
        return module.startsWith("benchmarks/spring-")
                || Stream.of(values()).anyMatch(version -> version.module.equals(module));
    }
}
