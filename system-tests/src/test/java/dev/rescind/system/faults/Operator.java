package dev.rescind.system.faults;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Inflicts the faults of a round together, and waits until the system has got over them. */
final class Operator implements AutoCloseable {
    private final Rig rig;
    private final Calls calls;
    private final History history;
    private final Workload workload;
    private final Consumer<String> remarks;
    private final Outages outages;
    private final RedisOperator redis;
    private final KafkaOperator kafka;
    private final Copies copies;
    private Node serving;

    Operator(Rig rig, Calls calls, History history, Workload workload, Consumer<String> remarks) {
        this.rig = rig;
        this.calls = calls;
        this.history = history;
        this.workload = workload;
        this.remarks = remarks;
        this.outages = new Outages(rig);
        this.redis = new RedisOperator(rig, calls, history);
        this.kafka = new KafkaOperator(rig, history);
        this.copies = new Copies(rig.stack());
        this.serving = rig.auths().get(0);
        rig.nodes().forEach(node -> calls.introduce(node, false));
    }

    /** For the next restore, which then goes back over more than its own round. */
    void backUp() {
        redis.backUp();
    }

    void inflict(Round round) {
        long begun = history.now();
        serving = rig.auths().stream()
                .filter(auth -> !round.hits(auth.name()))
                .findFirst()
                .orElse(serving);
        rig.serveKeysFrom(serving);
        boolean losesTheLog = round.has(Fault.Kind::losesTheLog);
        workload.setLogAtRisk(round.has(Fault.Kind::putsTheLogInDoubt));
        CompletableFuture<Boolean> stored =
                CompletableFuture.supplyAsync(() -> !losesTheLog || copies.awaitStoreHasTheLog());
        List<List<Runnable>> byTarget = round.byTarget().stream()
                .map(faults -> faults.stream().map(this::recorded).toList())
                .toList();
        if (!stored.join()) {
            remarks.accept("The store still lacks revocations that the log has");
        }
        Checks.results(Checks.together(byTarget.size(), index -> {
            byTarget.get(index).forEach(Runnable::run);
            return index;
        }));
        workload.slowlyDuring(() -> {
            rig.awaitReady();
            kafka.awaitInSync();
        });
        if (losesTheLog && !copies.awaitLogHasTheStore()) {
            remarks.accept("The log still lacks revocations that the store has");
        }
        workload.setLogAtRisk(false);
        if (rig.hasEverySource()) {
            noteRecovery(begun);
        }
    }

    /** Tells the checker when each path was in trouble, and that the store now has all of the log. */
    private void noteRecovery(long roundBegun) {
        long asked = history.now();
        Checks.awaitVerifiedLog(serving);
        history.add(new Event.Copied(asked, history.now()));
        var impairments = new Impairments(rig.orders().get(1).name(), serving.name(), history.now());
        history.all(Event.Inflicted.class)
                .filter(event -> event.begun() >= roundBegun)
                .flatMap(impairments::of)
                .forEach(history::add);
    }

    private Runnable recorded(Fault fault) {
        Fault.Blow blow = prepare(fault);
        return () -> {
            Checks.pause(fault.delayMillis());
            long begun = history.now();
            String effect = blow.strike();
            history.add(new Event.Inflicted(begun, history.now(), fault, effect));
        };
    }

    private Fault.Blow prepare(Fault fault) {
        return switch (fault.kind()) {
            case KILL -> () -> outages.kill(fault);
            case FREEZE -> () -> outages.freeze(fault);
            case CUT -> () -> outages.cut(fault);
            case LONG_OUTAGE -> () -> outages.loseKafka(fault);
            case MOVE_SLOTS -> redis.prepareSlotMoves(fault);
            case FAIL_OVER -> () -> redis.failOver(fault);
            case LOSE_PRIMARY -> () -> redis.losePrimary(fault);
            case STOP_REPLICAS -> () -> redis.stopReplicas(fault);
            case RESTORE -> redis.prepareRestore(fault);
            case EMPTY_TOPIC -> () -> kafka.emptyTopic(fault);
            case RECREATE_TOPIC -> kafka::recreateTopic;
            case LOSE_ONE_TAIL -> () -> kafka.loseOneTail(fault);
            case LOSE_EVERY_TAIL -> () -> kafka.loseEveryTail(fault);
            case RESTART_BROKERS -> kafka::restartBrokers;
            case STALL_FOLLOWER -> () -> kafka.stallFollower(fault);
            case DEPOSE_LEADER -> kafka.prepareDeposing(fault);
            case NEW_INSTANCE -> new Newcomer(rig, calls, fault).prepare();
        };
    }

    @Override
    public void close() {
        kafka.close();
    }
}
