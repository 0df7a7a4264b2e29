package dev.rescind.consumer.messaging;

import dev.rescind.consumer.TokenExchangeFilter;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.rest.client.annotation.RegisterProvider;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;

@RegisterRestClient(configKey = "billing")
@RegisterProvider(Billing.AsUser.class)
@Path("/echo")
public interface Billing {
    class AsUser extends TokenExchangeFilter {
        public AsUser() {
            super("billing");
        }
    }

    @GET
    String token();

    @GET
    Uni<String> tokenLater();
}
