package dev.rescind.consumer.internal.http;

import dev.rescind.consumer.shared.http.Gate;
import dev.rescind.consumer.shared.http.Presentations;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.core.shared.http.OriginRule;
import dev.rescind.core.shared.token.Admission;
import io.quarkus.arc.DefaultBean;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletableFuture;
import org.eclipse.microprofile.config.inject.ConfigProperty;

@Singleton
final class HttpBeans {
    @Produces
    @Singleton
    @DefaultBean
    Gate gate(Admission admission, Presentations presentations) {
        return (token, request) -> CompletableFuture.completedFuture(admission.admit(token, presentations.of(request)));
    }

    @Produces
    @Singleton
    OriginRule origins(
            CheckedSettings settings,
            @ConfigProperty(name = "dev.rescind.internal.forward-auth", defaultValue = "false") boolean forwarded) {
        return new OriginRule(settings.issuer(), settings.allowedOrigins(), forwarded);
    }
}
