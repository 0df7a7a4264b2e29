package dev.rescind.sandbox.keycloak;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Keycloak;
import dev.rescind.sandbox.Wait;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Ends access in Keycloak and watches both services. It throws as soon as either takes or refuses a wrong token. */
public final class Trials {
    private final Site site;
    private final Services services;
    private final User neighbour;
    private final Tokens ofOtherRealm;

    public Trials(Site site) {
        this.site = site;
        this.services = site.services();
        this.neighbour = site.shop().addUser();
        this.ofOtherRealm = site.partners().addUser().logIn();
    }

    public Timing run(Way way) {
        Way.Scene scene = way.setUp().apply(site.shop().addUser());
        List<Tokens> unharmed = new ArrayList<>(scene.spared());
        unharmed.add(ofOtherRealm);
        if (!way.endsWholeRealm()) {
            unharmed.add(neighbour.logIn());
        }
        Timing taken = services.time(scene.ending(), scene.ended());

        awaitNextSecond();
        unharmed.add(scene.comeBack().get());
        services.requireAccepted(unharmed);
        services.awaitRefused(scene.ended());
        return taken;
    }

    /** A logout while the auth-service is down, which Keycloak has not delivered when it is killed. */
    public void outage(Consumer<String> say) {
        User user = site.shop().addUser();
        Tokens before = user.logIn();
        ChildProcess auth = site.stack().auth().process();
        Keycloak keycloak = site.keycloak();
        Tokens after;
        auth.stop();
        try {
            say.accept("Rescind's auth-service is stopped");
            site.shop().admin("POST", user.path() + "/logout");
            say.accept("An admin logs a user out, and Keycloak answers as ever");
            awaitNextSecond();
            after = user.logIn();
            services.requireAccepted(List.of(before, after));
            say.accept("The user logs in again. The services know nothing yet, and take both tokens");
            keycloak.kill();
            say.accept("Keycloak is killed with SIGKILL. Starting both again");
            keycloak.process().relaunch();
        } finally {
            auth.restart();
        }
        keycloak.awaitReady();
        services.awaitRefused(List.of(before));
        services.requireAccepted(List.of(after, ofOtherRealm));
        say.accept("Both services refuse the old token, and take the one from the later login");
    }

    /** A token's {@code iat} is in whole seconds, and one from the very second of a cut-off is refused. */
    public static void awaitNextSecond() {
        long second = Instant.now().getEpochSecond();
        Wait.until(Duration.ofSeconds(2), () -> Instant.now().getEpochSecond() > second);
    }
}
