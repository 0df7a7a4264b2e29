package dev.rescind.system.model;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.sandbox.Http;
import dev.rescind.sandbox.Response;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One round's model, with the users, clients and credentials that it has made in the system. */
final class World implements AutoCloseable {
    /** A credential that only its one use can show to be alive. That use follows the next change. */
    record Unused(Thing thing, Runnable use) {}

    final Site site;
    final Http auth;
    final Admin admin;
    final Stranger stranger;
    final Dice dice;
    final Tally tally;
    final Journal journal;
    final Watch watch;

    final List<User> users = new ArrayList<>();
    final List<Client> clients = new ArrayList<>();
    final List<Provider> providers = new ArrayList<>();
    final List<Session> sessions = new ArrayList<>();
    final List<Token> tokens = new ArrayList<>();
    final Map<String, Thing> signingKeys = new LinkedHashMap<>();
    final Deque<Unused> unused = new ArrayDeque<>();

    private final Graph graph;
    private @Nullable Effect effect;
    private boolean struck;
    private boolean enforced;

    World(Site site, long seed, Tally tally) {
        this.site = site;
        this.tally = tally;
        auth = site.auth();
        admin = new Admin(site);
        stranger = new Stranger(site, admin);
        dice = new Dice(seed);
        journal = new Journal(seed);
        watch = new Watch(journal, tally);
        graph = new Graph(tally);
    }

    void take(Way way) {
        journal.step(way.name());
        effect = way.effect();
        struck = false;
        enforced = false;
        way.action().accept(this);
        if (way.group() == Way.Group.ENDS) {
            assertThat(struck).as("the way ended something").isTrue();
        }
        if (way.group() != Way.Group.GIVES) {
            watch.sweep(enforced);
            while (!unused.isEmpty()) {
                Unused next = unused.remove();
                if (next.thing().isLive()) {
                    next.use().run();
                }
            }
        }
        tally.took(way);
    }

    /** Takes an ending that the present way needs first, and checks it as a step of its own. */
    void first(Effect needed, String name, Consumer<World> action) {
        Effect own = effect;
        take(Way.ends(needed, name, action));
        journal.step("after that");
        effect = own;
        struck = false;
        enforced = false;
    }

    /** Sources that are null had no part in it. */
    Thing add(Kind kind, @Nullable Thing... sources) {
        Thing thing =
                graph.add(kind, Stream.of(sources).filter(Objects::nonNull).toList());
        journal.note("new " + thing + (thing.sources.isEmpty() ? "" : " from " + thing.sources));
        return thing;
    }

    /** Tells the model that the present way was carried out on the target. */
    void ended(Thing target) {
        List<Thing> changed = graph.end(requireNonNull(effect), target);
        struck |= !changed.isEmpty();
        journal.note("aimed at " + target + ", which ends " + changed);
    }

    /** For what the present way ends beside its effect. */
    void alsoEnded(Effect beside, Thing target) {
        journal.note("it also ends " + graph.end(beside, target));
    }

    /** For a plain logout that prepares the present way, and is checked with it. */
    void loggedOut(Thing session) {
        journal.note("a logout of " + session + " ends " + graph.end(Effect.LOGOUT, session));
    }

    /** As {@link #ended(Thing)}, for a call that answered with a report. */
    void ended(Thing target, Response answer) {
        JsonNode body = answer.expect(200).json();
        JsonNode report = body.has("revocation") ? body.path("revocation") : body;
        assertThat(report.path("state").asText()).as("the report's state").isIn("enforced", "published");
        enforced = report.path("state").asText().equals("enforced");
        tally.count("reports that said " + report.path("state").asText());
        ended(target);
    }

    /** A recent one that fits, or else a new one. */
    <T> T some(List<T> pool, Predicate<T> fits, Supplier<T> make) {
        List<T> fitting = pool.stream().filter(fits).toList();
        return fitting.isEmpty() ? make.get() : dice.recent(fitting);
    }

    /** One that fits and has much to lose, or else a new one. It gains more to lose before it is returned. */
    <T> T victim(List<T> pool, Predicate<T> fits, Function<T, Thing> thing, Supplier<T> make) {
        List<T> fitting = pool.stream().filter(fits).toList();
        T victim = fitting.isEmpty()
                ? make.get()
                : dice.heavy(fitting, item -> (int) thing.apply(item).family().stream()
                        .filter(Thing::isLive)
                        .count());
        Growth.under(this, thing.apply(victim));
        return victim;
    }

    @Override
    public void close() {
        providers.forEach(provider -> provider.close(admin));
    }
}
