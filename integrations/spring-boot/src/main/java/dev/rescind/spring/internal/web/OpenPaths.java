package dev.rescind.spring.internal.web;

import java.util.List;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;

/** What the default chain leaves open: Actuator's health, as Spring Boot's own default does. */
public final class OpenPaths {
    private OpenPaths() {}

    /** By path, since the matcher for endpoints is in another package in each version of Spring Boot. */
    public static List<String> of(Environment environment) {
        if (!ClassUtils.isPresent("org.springframework.boot.actuate.endpoint.annotation.Endpoint", null)) {
            return List.of();
        }
        String base = environment.getProperty("management.endpoints.web.base-path", "/actuator");
        String health = environment.getProperty("management.endpoints.web.path-mapping.health", "health");
        return List.of(("/" + base + "/" + health + "/**").replaceAll("/+", "/"));
    }
}
