package dev.rescind.system.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.sandbox.ChildProcess;
import dev.rescind.sandbox.Credentials;
import dev.rescind.sandbox.Redis;
import dev.rescind.sandbox.RedisNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** What people do to a healthy Redis. */
final class RedisOperator {
    private static final int USERS_ON_THE_MOVE = 4;

    private record Kept(Backup backup, long begun) {}

    private final Rig rig;
    private final Redis redis;
    private final RedisCluster cluster;
    private final Calls calls;
    private final History history;
    private @Nullable Kept kept;

    RedisOperator(Rig rig, Calls calls, History history) {
        this.rig = rig;
        this.redis = rig.stack().redis();
        this.cluster = new RedisCluster(redis);
        this.calls = calls;
        this.history = history;
    }

    /** Keeps an earlier backup that has not been restored yet. */
    void backUp() {
        if (kept == null) {
            long begun = history.now();
            kept = new Kept(Backup.of(redis), begun);
        }
    }

    Fault.Blow prepareRestore(Fault fault) {
        backUp();
        Kept old = Optional.ofNullable(kept).orElseThrow();
        kept = null;
        return () -> {
            Checks.pause(fault.lengthMillis());
            long begun = history.now();
            old.backup().restore();
            history.add(new Event.Restored(old.begun(), begun, history.now()));
            turnToThePrimary();
            return "a backup of %.0f s before".formatted((begun - old.begun()) / 1e9);
        };
    }

    /** Users with two devices log out everywhere while their slots are half moved. Odd variants move the signing keys too. */
    Fault.Blow prepareSlotMoves(Fault fault) {
        List<List<Calls.Token>> users = Stream.generate(this::userWithTwoDevices)
                .limit(USERS_ON_THE_MOVE)
                .toList();
        IntStream shards =
                users.stream().mapToInt(devices -> shardOf(devices.get(0).user()));
        List<String> keys = IntStream.concat(shards, fault.isOddVariant() ? IntStream.of(0) : IntStream.empty())
                .distinct()
                .mapToObj(Copies::prefix)
                .toList();
        return () -> {
            List<SlotMove> moves =
                    keys.stream().map(key -> SlotMove.begin(redis, key)).toList();
            // The newest keys move first, so of these users some are wholly at the target and some wholly at the
            // source.
            IntStream.range(0, moves.size())
                    .filter(index -> index % 2 == 0)
                    .forEach(index -> moves.get(index).moveHalf());
            List<Event.Outcome> outcomes = new ArrayList<>();
            fault.lasting(
                    () -> outcomes.addAll(Checks.results(
                            Checks.together(users.size(), index -> logOutEverywhere(users.get(index), index)))),
                    () -> moves.forEach(SlotMove::finish));
            for (int index = 0; index < users.size(); index++) {
                if (outcomes.get(index) == Event.Outcome.UNKNOWN) {
                    logOutEverywhere(users.get(index), index);
                }
            }
            return moves.size() + " slots; logouts meanwhile " + outcomes;
        };
    }

    /** As planned, with FAILOVER or CLUSTER FAILOVER. */
    String failOver(Fault fault) {
        RedisNode old = redis.isCluster() ? Outages.pick(cluster.primaries(), fault) : redis.primary();
        RedisNode heir = cluster.replicaOf(old);
        if (redis.isCluster()) {
            heir.command("CLUSTER", "FAILOVER");
        } else {
            old.command("FAILOVER");
        }
        Checks.eventually("the two have changed places", () -> heir.isPrimary() && !old.isPrimary());
        // The address follows late, and open connections stay with what is now a replica.
        Checks.pause(redis.isCluster() ? 0 : fault.lengthMillis() / 2);
        turnToThePrimary();
        return old.process().name() + " to " + heir.process().name();
    }

    /** A primary of the Cluster is killed, and comes back only after its replica has taken over. */
    String losePrimary(Fault fault) {
        RedisNode old = Outages.pick(cluster.primaries(), fault);
        RedisNode heir = cluster.replicaOf(old);
        old.process().kill();
        Checks.eventually("the replica has taken over", heir::isPrimary);
        old.process().restart();
        return old.process().name() + " to " + heir.process().name();
    }

    /** One, or in odd variants all. */
    String stopReplicas(Fault fault) {
        List<ChildProcess> replicas = redis.nodes().stream()
                .filter(node -> !node.isPrimary())
                .map(RedisNode::process)
                .toList();
        List<ChildProcess> stopped = fault.isOddVariant() ? replicas : List.of(Outages.pick(replicas, fault));
        fault.lasting(() -> stopped.forEach(ChildProcess::stop), () -> stopped.forEach(ChildProcess::relaunch));
        return stopped.stream().map(ChildProcess::name).toList().toString();
    }

    /** A server comes back in the role that its configuration gives it, so a failover is written there. */
    private void turnToThePrimary() {
        if (!redis.isCluster() && redis.nodes().size() > 1) {
            redis.nodes().forEach(node -> node.command("CONFIG", "REWRITE"));
            rig.toRedis().forEach(link -> link.turnTo(redis.primary().port()));
        }
    }

    private Event.Outcome logOutEverywhere(List<Calls.Token> devices, int index) {
        Event.Outcome outcome = calls.logOutEverywhere(
                rig.auths().get(index % 2),
                devices.get(0),
                "?wait=enforced",
                devices.stream().map(Calls.Token::session).toList());
        calls.check(rig.orders().get(index % 2), devices.get(1));
        return outcome;
    }

    private List<Calls.Token> userWithTwoDevices() {
        Node auth = rig.auths().get(0);
        Credentials account = once(() -> calls.signUp(auth));
        return Stream.generate(() -> Calls.Token.of(once(() -> calls.logIn(auth, account))))
                .limit(2)
                .toList();
    }

    private static <T> T once(Supplier<Optional<T>> attempt) {
        var result = new AtomicReference<Optional<T>>();
        Checks.eventually("the auth-service answers", () -> {
            result.set(attempt.get());
            return result.get().isPresent();
        });
        return result.get().orElseThrow();
    }

    private static int shardOf(String id) {
        var crc = new CRC32();
        crc.update(id.getBytes(UTF_8));
        return (int) (crc.getValue() % Copies.SHARDS);
    }
}
