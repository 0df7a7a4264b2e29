package dev.rescind.sandbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Keycloak's installation, which the Maven profile {@code full} unpacks. It is built anew only when it must be. */
final class KeycloakHome {
    private static final String HOME = "sandbox/target/keycloak/keycloak-26.7.3";
    private static final String LISTENER = "integrations/keycloak/target/rescind-keycloak.jar";
    private static final String MARKER = "built";

    private KeycloakHome() {}

    /** Returns the command that runs Keycloak's script. */
    static List<String> built(Workspace workspace, boolean withListener, boolean onPostgres) {
        Path home = Checkout.built(HOME);
        List<String> script = List.of("/bin/sh", home.resolve("bin/kc.sh").toString());
        var build = new ArrayList<>(List.of("build", onPostgres ? "--db=postgres" : "--db=dev-file"));
        if (withListener) {
            build.add("--features=ssf");
        }
        Path installed = home.resolve("providers/rescind-keycloak.jar");
        try {
            if (Workspace.at(home).read(MARKER).equals(Optional.of(build.toString()))
                    && (!withListener || Files.mismatch(Checkout.built(LISTENER), installed) < 0)) {
                return script;
            }
            Files.deleteIfExists(home.resolve(MARKER));
            Files.deleteIfExists(installed);
            if (withListener) {
                Files.copy(Checkout.built(LISTENER), installed);
            }
        } catch (IOException e) {
            throw new SandboxException("Cannot put the listener into " + installed.getParent(), e);
        }
        var command = new ArrayList<>(script);
        command.addAll(build);
        Map<String, String> environment = Map.of("JAVA_OPTS_APPEND", "-XX:TieredStopAtLevel=1");
        ChildProcess.complete("keycloak-build", workspace, command, environment, Keycloak.START_LIMIT);
        Workspace.at(home).write(MARKER, build.toString());
        return script;
    }
}
