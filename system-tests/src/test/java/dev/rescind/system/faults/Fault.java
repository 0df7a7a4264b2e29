package dev.rescind.system.faults;

/**
 * One thing that goes wrong, or that an operator does, for a while.
 *
 * @param target {@link #KAFKA}, {@link #REDIS}, {@link #NEWCOMER}, or the name of an instance
 * @param variant from 0 to 5; picks among the servers of the target, and among the ways to inflict the kind
 */
record Fault(Kind kind, String target, int delayMillis, int lengthMillis, int variant) {
    static final String KAFKA = "kafka";
    static final String REDIS = "redis";
    static final String NEWCOMER = "newcomer";
    static final int VARIANTS = 6;

    enum Kind {
        KILL,
        FREEZE,
        CUT,
        LONG_OUTAGE,
        MOVE_SLOTS,
        FAIL_OVER,
        LOSE_PRIMARY,
        STOP_REPLICAS,
        RESTORE,
        EMPTY_TOPIC,
        RECREATE_TOPIC,
        LOSE_ONE_TAIL,
        LOSE_EVERY_TAIL,
        RESTART_BROKERS,
        STALL_FOLLOWER,
        DEPOSE_LEADER,
        NEW_INSTANCE;

        /** Acknowledged records are gone from Kafka afterwards. */
        boolean losesTheLog() {
            return this == EMPTY_TOPIC || this == RECREATE_TOPIC || this == LOSE_EVERY_TAIL;
        }

        /** The promises then hold only while Redis and an auth-service work. */
        boolean putsTheLogInDoubt() {
            return losesTheLog() || this == DEPOSE_LEADER;
        }
    }

    /** A fault that is ready to begin. */
    interface Blow {
        /** Returns when the fault is over, and says what it did. A killed process may then still be starting. */
        String strike();
    }

    boolean isOddVariant() {
        return variant % 2 == 1;
    }

    /** Runs {@code begin}, waits for the length of the fault, and runs {@code end}. */
    void lasting(Runnable begin, Runnable end) {
        begin.run();
        try {
            Checks.pause(lengthMillis);
        } finally {
            end.run();
        }
    }
}
