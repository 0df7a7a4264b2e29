package dev.rescind.system.faults;

import dev.rescind.system.OnlyInLongRun;
import dev.rescind.system.Tools;
import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestClassOrder;
import org.junit.jupiter.api.parallel.Isolated;

/** Everything that runs on the rig, which is started once since a start is slow. */
@TestClassOrder(ClassOrderer.OrderAnnotation.class)
@Isolated
class FaultsTest {
    private static Rig rig;

    @BeforeAll
    static void start() throws Exception {
        Tools.requireFullProfile("The test of faults");
        rig = new Rig();
    }

    @AfterAll
    static void stop() throws Exception {
        if (rig != null) {
            rig.close();
        }
    }

    @AfterEach
    void heal() {
        rig.heal();
    }

    @Nested
    @Order(1)
    class StandaloneStore extends StoreCases {
        StandaloneStore() {
            super(rig.stack(), "rescind");
        }
    }

    @Nested
    @Order(2)
    class Hangs extends HangCases {
        Hangs() {
            super(rig);
        }
    }

    @Nested
    @Order(3)
    class Memory extends MemoryCases {
        Memory() {
            super(rig);
        }
    }

    @Nested
    @Order(4)
    class Losses extends LossCases {
        Losses() {
            super(rig);
        }
    }

    @Nested
    @Order(5)
    @OnlyInLongRun
    class ShortRun {
        @Test
        void promisesHoldThroughASeededScheduleOfFaults() throws IOException {
            new FaultRun(rig).assertPromisesHold(Long.getLong("faults.seed", 20), 8, 100);
        }
    }

    @Nested
    @Order(6)
    @OnlyInLongRun
    class PlantedBugs extends PlantedBugCases {
        PlantedBugs() {
            super(rig);
        }
    }

    @Nested
    @Order(7)
    class FeedProtocol extends FeedProtocolCases {
        FeedProtocol() {
            super(rig);
        }
    }

    @Nested
    @Order(8)
    class FeedOutages extends FeedOutageCases {
        FeedOutages() {
            super(rig);
        }
    }

    /** From here on guests have long leases, which the store would wait out after a loss of the receipts. */
    @Nested
    @Order(9)
    class Confirmation extends ConfirmationCases {
        Confirmation() {
            super(rig);
        }
    }

    @Nested
    @Order(10)
    @OnlyInLongRun
    class LogLosses extends LogLossCases {
        LogLosses() {
            super(rig);
        }
    }
}
