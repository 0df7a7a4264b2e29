package dev.rescind.spring.internal.settings;

import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Map;
import org.springframework.core.env.Environment;

/** Warns of each setting that only the Quarkus library takes, since whoever set it counts on its effect. */
public final class QuarkusOnly {
    private static final System.Logger LOG = System.getLogger(QuarkusOnly.class.getName());
    private static final String SAML = "SAML assertions are not taken";

    private static final List<Map.Entry<String, String>> SETTINGS = List.of(
            Map.entry("rescind.unannotated-routes", "the security filter chain says which routes are closed"),
            Map.entry(
                    "rescind.close-streams",
                    "streams stay open after a revocation, unless you end them with Revocations"),
            Map.entry("rescind.devservices.enabled", "no Rescind is started"),
            Map.entry("rescind.saml.enabled", SAML),
            Map.entry("rescind.saml.recipients", SAML),
            Map.entry("rescind.saml.scheme", SAML),
            Map.entry("rescind.saml.paths", SAML),
            Map.entry("rescind.saml.open-paths", SAML),
            Map.entry("rescind.saml.require-tls", SAML));

    private QuarkusOnly() {}

    static List<String> names() {
        return SETTINGS.stream().map(Map.Entry::getKey).toList();
    }

    public static void warn(Environment environment) {
        for (Map.Entry<String, String> setting : SETTINGS) {
            String name = setting.getKey();
            if (environment.containsProperty(name) || environment.containsProperty(name + "[0]")) {
                LOG.log(Level.WARNING, name + " has no effect in Spring Boot: " + setting.getValue());
            }
        }
    }
}
