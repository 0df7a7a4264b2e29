package dev.rescind.system.faults;

import static dev.rescind.system.faults.Fault.KAFKA;
import static dev.rescind.system.faults.Fault.NEWCOMER;
import static dev.rescind.system.faults.Fault.REDIS;

import dev.rescind.system.faults.Fault.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** Deals faults from shuffled decks, so that every kind comes up as often as its deck says. The seed fixes it all. */
final class Schedule {
    private static final String SPRING = "spring-1";
    private static final List<String> INSTANCES = List.of("auth", "auth-2", "orders-1", "orders-2", SPRING);
    private static final int MOST_FROM_THE_DECK = 3;
    private static final int MOST_OUTAGES_OF_AN_INSTANCE = 2;

    private record Cards(int count, Kind kind, String target) {}

    /** Few of the kinds that start a JVM, since most of a run would otherwise go into that. */
    private static final List<Cards> ON_CLUSTERS = List.of(
            new Cards(1, Kind.KILL, "auth"),
            new Cards(1, Kind.KILL, "auth-2"),
            new Cards(1, Kind.KILL, "orders-1"),
            new Cards(1, Kind.KILL, "orders-2"),
            new Cards(1, Kind.KILL, SPRING),
            new Cards(3, Kind.NEW_INSTANCE, NEWCOMER),
            new Cards(2, Kind.KILL, REDIS),
            new Cards(2, Kind.FREEZE, REDIS),
            new Cards(4, Kind.MOVE_SLOTS, REDIS),
            new Cards(3, Kind.FAIL_OVER, REDIS),
            new Cards(2, Kind.LOSE_PRIMARY, REDIS),
            new Cards(3, Kind.STOP_REPLICAS, REDIS),
            new Cards(2, Kind.RESTORE, REDIS),
            new Cards(1, Kind.KILL, KAFKA),
            new Cards(2, Kind.FREEZE, KAFKA),
            new Cards(2, Kind.CUT, KAFKA),
            new Cards(2, Kind.EMPTY_TOPIC, KAFKA),
            new Cards(2, Kind.RECREATE_TOPIC, KAFKA),
            new Cards(1, Kind.LOSE_ONE_TAIL, KAFKA),
            new Cards(1, Kind.LOSE_EVERY_TAIL, KAFKA),
            new Cards(1, Kind.RESTART_BROKERS, KAFKA),
            new Cards(3, Kind.STALL_FOLLOWER, KAFKA),
            new Cards(2, Kind.DEPOSE_LEADER, KAFKA),
            new Cards(3, Kind.LONG_OUTAGE, KAFKA));

    private static final List<Cards> ON_A_PAIR = List.of(
            new Cards(5, Kind.FAIL_OVER, REDIS),
            new Cards(2, Kind.CUT, REDIS),
            new Cards(1, Kind.KILL, REDIS),
            new Cards(1, Kind.FREEZE, REDIS),
            new Cards(1, Kind.STOP_REPLICAS, REDIS),
            new Cards(1, Kind.RESTORE, REDIS),
            new Cards(2, Kind.FREEZE, KAFKA),
            new Cards(2, Kind.CUT, KAFKA),
            new Cards(1, Kind.EMPTY_TOPIC, KAFKA),
            new Cards(2, Kind.LOSE_EVERY_TAIL, KAFKA),
            new Cards(2, Kind.LONG_OUTAGE, KAFKA));

    private static final List<Cards> ON_SINGLE_SERVERS = List.of(
            new Cards(1, Kind.KILL, "auth-2"),
            new Cards(1, Kind.KILL, SPRING),
            new Cards(1, Kind.FREEZE, SPRING),
            new Cards(1, Kind.CUT, SPRING),
            new Cards(1, Kind.CUT, REDIS),
            new Cards(1, Kind.RESTORE, REDIS),
            new Cards(1, Kind.FREEZE, KAFKA),
            new Cards(1, Kind.EMPTY_TOPIC, KAFKA));

    /** They cost little, so every round has a few beside what it draws from the deck. */
    private static final List<Cards> OUTAGES = INSTANCES.stream()
            .flatMap(name -> Stream.of(new Cards(2, Kind.FREEZE, name), new Cards(2, Kind.CUT, name)))
            .toList();

    private final Random random;
    private final Set<Kind> kinds;
    private final List<Cards> cards;
    private final List<Kind> failovers;
    private int longOutages;
    private final List<Fault> deck = new ArrayList<>();
    private final List<Fault> outages = new ArrayList<>();

    /** Leaves out every kind that is not named. */
    Schedule(long seed, Rig.Shape shape, Set<Kind> kinds) {
        this.random = new Random(seed);
        this.kinds = kinds;
        this.failovers = Stream.of(Kind.FAIL_OVER, Kind.LOSE_PRIMARY)
                .filter(kind -> kinds.contains(kind) && (kind == Kind.FAIL_OVER || shape == Rig.Shape.CLUSTERS))
                .toList();
        this.cards = switch (shape) {
            case SINGLE_SERVERS -> ON_SINGLE_SERVERS;
            case REDIS_PAIR -> ON_A_PAIR;
            case CLUSTERS -> ON_CLUSTERS;
        };
    }

    /** At least one whole deck, and at least that many faults. */
    List<Round> rounds(int faults) {
        List<Round> rounds = new ArrayList<>();
        deck.addAll(shuffled(cards));
        int owed = deck.size();
        for (int dealt = 0; owed > 0 || dealt < faults; ) {
            if (deck.isEmpty()) {
                deck.addAll(shuffled(cards));
            }
            List<Fault> round = new ArrayList<>();
            int before = deck.size();
            draw(deck, round, MOST_FROM_THE_DECK, 1);
            accompany(round);
            owed -= before - deck.size();
            if (round.isEmpty()) {
                throw new IllegalArgumentException("This rig has none of " + kinds);
            }
            rounds.add(new Round(List.copyOf(round)));
            dealt += round.size();
        }
        return rounds;
    }

    private void accompany(List<Fault> round) {
        var drawn = new Round(round);
        // An instance that has read the log remembers it, so only a new one shows what the log has lost.
        if (drawn.has(Kind::putsTheLogInDoubt) && !drawn.hits(NEWCOMER) && kinds.contains(Kind.NEW_INSTANCE)) {
            round.add(fault(Kind.NEW_INSTANCE, NEWCOMER));
        }
        if (drawn.has(Kind.LONG_OUTAGE::equals)) {
            accompanyLongOutage(round);
        }
        if (outages.size() < INSTANCES.size()) {
            outages.addAll(shuffled(OUTAGES));
        }
        draw(outages, round, random.nextInt(3, 6), MOST_OUTAGES_OF_AN_INSTANCE);
    }

    /** By turns it is left alone, or Redis fails over in the middle of it in one of the rig's ways. */
    private void accompanyLongOutage(List<Fault> round) {
        int turn = longOutages++ % (failovers.size() + 1);
        List<Fault> ofRedis =
                round.stream().filter(fault -> fault.target().equals(REDIS)).toList();
        round.removeAll(ofRedis);
        deck.addAll(0, ofRedis);
        if (turn < failovers.size()) {
            Fault failover = fault(failovers.get(turn), REDIS);
            round.add(new Fault(
                    failover.kind(), REDIS, random.nextInt(500, 4000), failover.lengthMillis(), failover.variant()));
        }
    }

    /** Moves faults from the pile to the round, passing over those that do not fit it. */
    private static void draw(List<Fault> pile, List<Fault> round, int most, int mostOnATarget) {
        int drawn = 0;
        for (var next = pile.iterator(); next.hasNext() && drawn < most; ) {
            Fault fault = next.next();
            List<Fault> earlier = round.stream()
                    .filter(other -> other.target().equals(fault.target()))
                    .toList();
            if (earlier.size() < mostOnATarget
                    && earlier.stream().noneMatch(other -> other.kind() == Kind.KILL)
                    && new Round(Stream.concat(round.stream(), Stream.of(fault)).toList()).isWithinTheLimits()) {
                round.add(fault);
                next.remove();
                drawn++;
            }
        }
    }

    private List<Fault> shuffled(List<Cards> wanted) {
        List<Fault> pile = new ArrayList<>();
        for (Cards some : wanted) {
            for (int index = 0; index < some.count() && kinds.contains(some.kind()); index++) {
                pile.add(fault(some.kind(), some.target()));
            }
        }
        Collections.shuffle(pile, random);
        return pile;
    }

    /** About half outlast the staleness bound. A long outage lasts three or four times the longest bound. */
    private Fault fault(Kind kind, String target) {
        if (kind == Kind.LONG_OUTAGE) {
            int lease = (int) Rig.FEED_LEASE.toMillis();
            return new Fault(
                    kind,
                    target,
                    random.nextInt(500),
                    random.nextInt(3 * lease, 4 * lease),
                    random.nextInt(Fault.VARIANTS));
        }
        int longest = kind == Kind.KILL ? 1000 : (int) Rig.STALENESS.toMillis() * 7 / 4;
        return new Fault(
                kind, target, random.nextInt(500), random.nextInt(200, longest), random.nextInt(Fault.VARIANTS));
    }
}
