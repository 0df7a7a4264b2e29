package dev.rescind.consumer.internal.messaging;

import io.quarkus.arc.Unremovable;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.EmitterConfiguration;
import io.smallrye.reactive.messaging.EmitterFactory;
import io.smallrye.reactive.messaging.MutinyEmitter;
import io.smallrye.reactive.messaging.annotations.EmitterFactoryFor;
import io.smallrye.reactive.messaging.providers.extension.EmitterImpl;
import io.smallrye.reactive.messaging.providers.extension.MutinyEmitterImpl;
import jakarta.annotation.Priority;
import jakarta.enterprise.inject.Alternative;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.reactive.messaging.Emitter;
import org.eclipse.microprofile.reactive.messaging.Message;

/** The stock emitters, made to note the user at the send call: further on, a message is on nobody's thread. */
final class CapturingEmitters {
    private CapturingEmitters() {}

    @Singleton
    @Unremovable
    @Alternative
    @Priority(1)
    @EmitterFactoryFor(Emitter.class)
    static final class Plain implements EmitterFactory<EmitterImpl<Object>> {
        private final Contexts contexts;

        Plain(Contexts contexts) {
            this.contexts = contexts;
        }

        @Override
        public EmitterImpl<Object> createEmitter(EmitterConfiguration configuration, long bufferSize) {
            return new EmitterImpl<>(configuration, bufferSize) {
                @Override
                protected void emit(Message<?> message) {
                    super.emit(contexts.capture(name, message));
                }
            };
        }
    }

    @Singleton
    @Unremovable
    @Alternative
    @Priority(1)
    @EmitterFactoryFor(MutinyEmitter.class)
    static final class Mutiny implements EmitterFactory<MutinyEmitterImpl<Object>> {
        private final Contexts contexts;

        Mutiny(Contexts contexts) {
            this.contexts = contexts;
        }

        @Override
        public MutinyEmitterImpl<Object> createEmitter(EmitterConfiguration configuration, long bufferSize) {
            return new MutinyEmitterImpl<>(configuration, bufferSize) {
                @Override
                public <M extends Message<?>> Uni<Void> sendMessage(M message) {
                    Message<?> captured = contexts.capture(name, (Message<?>) message);
                    return super.sendMessage(captured);
                }
            };
        }
    }
}
