package dev.rescind.auth.masterkey;

import dev.rescind.auth.revocation.ChangeResult;
import dev.rescind.auth.revocation.Outbox;
import dev.rescind.auth.settings.MasterKey;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.auth.store.StoreFormat;
import dev.rescind.common.shared.Loop;
import dev.rescind.core.shared.token.RefusedException;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Each instance tells the store every second which master key it wants. Once all want the same new one, any of them
 * switches the store to it. Until then all write with the old one, so a rolling restart refuses nothing.
 */
@Singleton
public final class MasterKeyRotation {
    private static final Logger LOG = Logger.getLogger(MasterKeyRotation.class);
    private static final Script<Wishes> REPORT = Script.of("masterkey/report", Wishes.class);
    private static final Script<ChangeResult> SWITCH = Script.of("masterkey/switch", ChangeResult.class);
    private static final Duration STEP = Duration.ofSeconds(1);
    private static final long LEASE_MILLIS = 10_000;

    /**
     * How many steps in a row must find the same state before the next stage. After an outage of Redis the other
     * instances need that time to report again, and after the switch to learn of it.
     */
    private static final int SETTLING_STEPS = 4;

    private record Wishes(int others, boolean resealed) {}

    private enum Stage {
        WAITING("The new master key waits for instances that have another rescind.master-key"),
        AGREED("Every instance has the new master key, and the store is about to switch to it"),
        RESEALING("The new master key is in use, and stored secrets are being encrypted with it"),
        PREVIOUS_LEFT("The rotation is done, and the old key is accepted until rescind.previous-master-key is removed"),
        NONE("");

        private final String words;

        Stage(String words) {
            this.words = words;
        }
    }

    private final String instance = UUID.randomUUID().toString();
    private final Store store;
    private final Outbox outbox;
    private final StoreFormat format;
    private final MasterKey masterKey;
    private final Resealing resealing;
    private volatile Stage stage = Stage.NONE;
    private int steps;

    MasterKeyRotation(Store store, Outbox outbox, StoreFormat format, MasterKey masterKey, Resealing resealing) {
        this.store = store;
        this.outbox = outbox;
        this.format = format;
        this.masterKey = masterKey;
        this.resealing = resealing;
    }

    public Loop loop() {
        return new Loop("master-key", STEP, this::step, this::signOff);
    }

    /** How far a rotation has come, if there is one. */
    public Optional<String> progress() {
        return Optional.of(stage.words).filter(words -> !words.isEmpty());
    }

    private void step() {
        int before = steps;
        // A step that fails starts the count anew.
        steps = 0;
        try {
            format.open();
        } catch (ConfigurationException e) {
            // It was cut off or frozen while the others switched, and would now refuse what they issue.
            LOG.error(e.getMessage());
            Quarkus.asyncExit(1);
            return;
        }
        Stage found = stageOf(report(masterKey.wantedCheck()));
        if (found != stage && found != Stage.NONE) {
            LOG.info(found.words);
        }
        steps = found == stage ? Math.min(SETTLING_STEPS, before + 1) : 0;
        stage = found;
        if (steps == SETTLING_STEPS && found == Stage.AGREED) {
            outbox.apply(
                    SWITCH,
                    Shards.GLOBAL,
                    Args.of("from", masterKey.marks().keyCheck())
                            .and("marks", masterKey.marksAfterRotation())
                            .and("start", Resealing.START));
        } else if (steps == SETTLING_STEPS && found == Stage.RESEALING) {
            resealing.workFor(STEP.multipliedBy(2));
        }
    }

    private Stage stageOf(Wishes wishes) {
        if (!masterKey.marks().keyCheck().equals(masterKey.wantedCheck())) {
            return wishes.others() > 0 ? Stage.WAITING : Stage.AGREED;
        }
        if (!wishes.resealed()) {
            return Stage.RESEALING;
        }
        return masterKey.hasPrevious() ? Stage.PREVIOUS_LEFT : Stage.NONE;
    }

    private Wishes report(@Nullable String wanted) {
        return store.run(
                REPORT,
                Shards.GLOBAL,
                Args.of("instance", instance).and("wanted", wanted).and("lease_ms", LEASE_MILLIS));
    }

    private void signOff() {
        try {
            report(null);
        } catch (RefusedException e) {
            LOG.debug("Redis is away, so the others wait for this instance's lease to end");
        }
    }
}
