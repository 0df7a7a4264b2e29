package dev.rescind.consumer.shared.http;

import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.core.shared.http.PublicUrls;
import dev.rescind.core.shared.token.Presentation;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Describes a Vert.x request for the check of a DPoP proof. */
@Singleton
public final class Presentations {

    private final PublicUrls urls;

    Presentations(
            CheckedSettings settings,
            @ConfigProperty(name = "dev.rescind.internal.forward-auth", defaultValue = "false") boolean forwarded,
            @ConfigProperty(name = "dev.rescind.internal.own-tokens-only", defaultValue = "false") boolean isIssuer) {
        urls = new PublicUrls(isIssuer ? List.of(settings.issuer()) : settings.publicUrls(), forwarded);
    }

    public Presentation of(RoutingContext request) {
        return urls.presentation(new VertxRequest(request.request()), request.data());
    }
}
