package dev.rescind.spring.internal.actuator;

import dev.rescind.core.shared.engine.Engine;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.availability.ApplicationAvailabilityBean;
import org.springframework.boot.availability.AvailabilityState;
import org.springframework.boot.availability.LivenessState;
import org.springframework.boot.availability.ReadinessState;

/** Spring Boot's probes ask this bean, so they follow the engine whatever else the application puts in their groups. */
final class Availability extends ApplicationAvailabilityBean {
    private final ObjectProvider<Engine> engine;

    Availability(ObjectProvider<Engine> engine) {
        this.engine = engine;
    }

    @Override
    public <S extends AvailabilityState> @Nullable S getState(Class<S> kind) {
        S state = super.getState(kind);
        if (state == ReadinessState.ACCEPTING_TRAFFIC && !engine.getObject().isReady()) {
            return kind.cast(ReadinessState.REFUSING_TRAFFIC);
        }
        // Only for what a restart cures. An unreachable Kafka is not that.
        if (state == LivenessState.CORRECT && engine.getObject().feed().died()) {
            return kind.cast(LivenessState.BROKEN);
        }
        return state;
    }
}
