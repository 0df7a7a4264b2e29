package dev.rescind.system.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rescind.system.DeclaredRoutes;
import dev.rescind.system.OnlyInLongRun;
import dev.rescind.system.SecondLane;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code -Dmodel.seed} is the first seed, and {@code -Dmodel.seeds} their number. */
@SecondLane
class RevocationModelTest {
    private static final long FIRST_SEED = Long.getLong("model.seed", 1);
    private static final int SEEDS = Integer.getInteger("model.seeds", 1);

    private static Site site;

    @BeforeAll
    static void start(@TempDir Path folder) {
        site = new Site(folder);
    }

    @AfterAll
    static void stop() {
        Optional.ofNullable(site).ifPresent(Site::close);
    }

    @Test
    void everyEndingEndsWhatWasDerivedAndNothingElse() {
        Tally tally = new Tally();
        List<String> failures =
                seeds().flatMap(seed -> Round.play(site, seed, tally).stream()).toList();
        System.out.println("Model of revocation, " + SEEDS + " seeds of " + Ways.ALL.size() + " ways: " + tally);

        if (!failures.isEmpty()) {
            throw new AssertionError(String.join("\n\n", failures));
        }
        assertThat(tally.waysNotTaken()).isEmpty();
        // One seed's draw can leave out a few pairs of a thing and its source; a long run must reach them all.
        assertThat(tally.derivationsNeverEnded()).hasSizeLessThanOrEqualTo(SEEDS < 6 ? 3 : 0);
    }

    @Test
    void everyRouteAndGrantTypeIsAWayOrHasAReasonToBeNone() {
        Set<String> offered = new TreeSet<>();
        DeclaredRoutes.all().forEach(route -> offered.add(route.toString()));
        offered.addAll(Bounds.words(site.auth()
                .get("/.well-known/openid-configuration")
                .send()
                .expect(200)
                .json()
                .path("grant_types_supported")));
        Set<String> named =
                Ways.ALL.stream().flatMap(way -> way.routes().stream()).collect(Collectors.toSet());
        List<String> inert =
                Ways.INERT_ROUTES.values().stream().flatMap(List::stream).toList();

        assertThat(inert).doesNotContainAnyElementsOf(named);
        assertThat(withoutParameterNames(offered.stream()))
                .as("the routes and grant types, each of which needs a way in Ways, or a reason there")
                .containsExactlyInAnyOrderElementsOf(
                        withoutParameterNames(Stream.concat(named.stream(), inert.stream())));
    }

    @Test
    @OnlyInLongRun
    void aClientIsRefusedOrWorksInEachOfItsGrants() {
        assertNoFault("clients", trials -> new ClientTrials(trials).run());
    }

    @Test
    @OnlyInLongRun
    void aUserIsRefusedOrWorksInEveryKindOfToken() {
        assertNoFault("users", trials -> new UserTrials(trials).run());
    }

    @Test
    void aProviderIsRefusedOrLetsItsUsersIn() {
        assertNoFault("providers", trials -> new ProviderTrials(trials).run());
    }

    private static void assertNoFault(String kind, Consumer<Trials> run) {
        Tally tally = new Tally();
        List<String> faults = new ArrayList<>();
        seeds().forEach(seed -> {
            Trials trials = new Trials(site, seed, tally);
            run.accept(trials);
            faults.addAll(trials.faults());
        });
        System.out.println("Registrations, " + SEEDS + " seeds: " + tally);

        assertThat(String.join("\n", faults))
                .as("what was accepted and does not work")
                .isEmpty();
        assertThat(tally.of(kind + " accepted")).isGreaterThan(10 * SEEDS);
    }

    private static Set<String> withoutParameterNames(Stream<String> routes) {
        return routes.map(route -> route.replaceAll("\\{[^}]*}", "{}")).collect(Collectors.toSet());
    }

    private static Stream<Long> seeds() {
        return LongStream.range(FIRST_SEED, FIRST_SEED + SEEDS).boxed();
    }
}
