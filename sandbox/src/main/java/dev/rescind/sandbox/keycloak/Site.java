package dev.rescind.sandbox.keycloak;

import dev.rescind.sandbox.Keycloak;
import dev.rescind.sandbox.Service;
import dev.rescind.sandbox.SpringBoot;
import dev.rescind.sandbox.Stack;
import dev.rescind.sandbox.Workspace;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Keycloak with the listener and two realms, and two services that take its tokens, beside a running stack. */
public final class Site implements AutoCloseable {
    /** The id of the issuer for {@link #shop}, which is also that realm's name. */
    public static final String SHOP = "shop";

    /** The id of the issuer for {@link #partners}. */
    public static final String PARTNERS = "kc-partners";

    /** An id that the services trust too, for a realm that the listener does not serve. */
    public static final String UNSERVED = "kc-unserved";

    public static final String OPTION = "spi-events-listener--rescind--";

    private final Deque<Runnable> closing = new ArrayDeque<>();
    private final Map<String, String> options = new HashMap<>();
    private final Stack stack;
    private final Registration registration;
    private final Keycloak keycloak;
    private final Services services;
    private final Realm shop;
    private final Realm partners;

    /** Starts it all, and leaves nothing running if that fails. {@code moreOptions} are Keycloak's. */
    public Site(Stack stack, Workspace workspace, Map<String, String> moreOptions, Consumer<String> progress) {
        this.stack = stack;
        registration = new Registration(stack);
        closing.push(registration::close);
        try {
            options.putAll(registration.addClient(List.of(SHOP, PARTNERS)));
            options.put(OPTION + "realms", SHOP + ",partners=" + PARTNERS);
            progress.accept(
                    "Starting Keycloak with rescind-keycloak.jar in its providers folder. This takes a minute or two");
            keycloak = Keycloak.launchWithListener(workspace, optionsWith(moreOptions));
            closing.push(keycloak::close);
            shop = Realm.create(keycloak, SHOP);
            partners = Realm.create(keycloak, "partners");
            registration.addIssuer(SHOP, shop.issuer());
            registration.addIssuer(PARTNERS, partners.issuer());

            progress.accept("Starting a Spring and a Quarkus service that trust its realms");
            Map<String, String> trust = Map.of("rescind.trusted-issuers", String.join(",", SHOP, PARTNERS, UNSERVED));
            services = new Services(stack.launchSpring(SpringBoot.V4, trust), stack.launchOrders(trust));
            closing.push(services::close);
            services.both().forEach(Service::awaitReady);
            services.await(shop.addUser().logIn(), 200);
            services.await(partners.addUser().logIn(), 200);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    public Stack stack() {
        return stack;
    }

    public Keycloak keycloak() {
        return keycloak;
    }

    public Services services() {
        return services;
    }

    public Realm shop() {
        return shop;
    }

    public Realm partners() {
        return partners;
    }

    public Realm addUnservedRealm() {
        Realm realm = Realm.create(keycloak, "unserved");
        registration.addIssuer(UNSERVED, realm.issuer());
        services.await(realm.addUser().logIn(), 200);
        return realm;
    }

    /** Keycloak's next start has these in place of the earlier {@code moreOptions}. */
    public void changeOptions(Map<String, String> moreOptions) {
        keycloak.writeOptions(optionsWith(moreOptions));
    }

    private Map<String, String> optionsWith(Map<String, String> more) {
        var all = new HashMap<>(options);
        all.putAll(more);
        return all;
    }

    @Override
    public void close() {
        while (!closing.isEmpty()) {
            closing.pop().run();
        }
    }
}
