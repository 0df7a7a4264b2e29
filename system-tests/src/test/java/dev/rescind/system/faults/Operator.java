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
    }

    /** For the next restore, which then goes back over more than its own round. */
    void backUp() {
        redis.backUp();
    }

    void inflict(Round round) {
        rig.auths().stream()
                .filter(auth -> !round.hits(auth.name()))
                .findFirst()
                .ifPresent(rig::serveKeysFrom);
        boolean losesTheLog = round.has(Fault.Kind::losesTheLog);
        workload.setLogAtRisk(losesTheLog);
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
