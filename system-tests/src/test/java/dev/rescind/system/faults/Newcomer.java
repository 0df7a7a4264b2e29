package dev.rescind.system.faults;

import java.util.Optional;
import java.util.Random;

/** A gateway that starts in the middle of a round, and is shown revoked tokens from its first answer on. */
record Newcomer(Rig rig, Calls calls, Fault fault) {
    private static final int DECISIONS = 150;
    private static final int GAP_MILLIS = 15;
    private static final int UNDECIDED_GAP_MILLIS = 40;

    /**
     * A JVM takes longer to start than most faults last. So in two variants of three it starts beforehand with no way to
     * Kafka, and first reads the log just as the other faults strike.
     */
    Fault.Blow prepare() {
        if (fault.variant() % 3 == 0) {
            return () -> probe(launch());
        }
        rig.toGuests().cut();
        Node gateway = launch();
        gateway.process()
                .awaitThat(
                        "listening",
                        Checks.PATIENCE,
                        () -> gateway.process().log().contains("Listening on"));
        return () -> {
            rig.toGuests().reset();
            return probe(gateway);
        };
    }

    private Node launch() {
        Node gateway = rig.launchGateway(
                rig.hasEverySource() ? Source.values()[fault.lengthMillis() % Source.values().length] : Source.KAFKA);
        calls.introduce(gateway, true);
        return gateway;
    }

    private String probe(Node gateway) {
        var random = new Random(fault.lengthMillis());
        long deadline = System.nanoTime() + Checks.PATIENCE.multipliedBy(3).toNanos();
        try {
            for (int decided = 0; decided < DECISIONS; ) {
                if (!gateway.process().isAlive() || System.nanoTime() - deadline > 0) {
                    throw new AssertionError(gateway.name() + " does not serve; see "
                            + gateway.process().logFile());
                }
                // Now and then any token, or a gateway that refused them all would pass.
                Optional<Calls.Token> token =
                        decided % 10 == 9 ? calls.anyToken(random) : calls.anyRevokedToken(random);
                boolean answered = calls.check(gateway, token.orElseThrow());
                decided += answered ? 1 : 0;
                Checks.pause(answered ? GAP_MILLIS : UNDECIDED_GAP_MILLIS);
            }
        } finally {
            if (fault.isOddVariant()) {
                gateway.process().kill();
            }
            gateway.service().close();
        }
        return gateway.name() + ", " + gateway.source().setting();
    }
}
