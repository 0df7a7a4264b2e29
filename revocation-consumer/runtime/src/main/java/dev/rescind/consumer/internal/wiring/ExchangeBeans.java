package dev.rescind.consumer.internal.wiring;

import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.consumer.shared.settings.Setting;
import dev.rescind.core.shared.exchange.AssertionExchange;
import dev.rescind.core.shared.exchange.Exchanges;
import dev.rescind.core.shared.exchange.TokenEndpoint;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import io.quarkus.arc.Unremovable;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;

/** Made on first use, since only a service that sends or calls on as its user needs a client record. */
@Singleton
final class ExchangeBeans {
    @Produces
    @Singleton
    @Unremovable
    Exchanges exchanges(ConsumerSettings settings, CheckedSettings checked, RevokedIds view) {
        return new Exchanges(endpoint(settings, checked), view::standing, settings.tokenCacheSize());
    }

    @Produces
    @Singleton
    @Unremovable
    AssertionExchange assertions(ConsumerSettings settings, CheckedSettings checked, RevokedIds view) {
        // Never the Host header, which would let a caller bring an assertion that was made for another service.
        Setting setting = new Setting("rescind.saml.recipients");
        List<String> recipients = settings.saml()
                .recipients()
                .orElseThrow(
                        () -> setting.wrong("is not set. It lists the URLs by which SAML callers know this service."));
        return new AssertionExchange(
                endpoint(settings, checked),
                settings.audience().strip(),
                recipients.stream().map(url -> setting.url(url).toString()).toList(),
                ids -> view.standing(ids) != Standing.LIVE);
    }

    private static TokenEndpoint endpoint(ConsumerSettings settings, CheckedSettings checked) {
        return checked.tokenEndpoint(
                settings.tokenUrl(), settings.client().id(), settings.client().key());
    }
}
